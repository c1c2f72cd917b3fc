import json
import math
from pathlib import Path

import numpy as np

from solver.search.budget import MoveBudget
from solver.search.encoding.model import Model
from solver.search.goal import Goal, as_vector
from solver.search.scales import Scales
from solver.search.walker import Task, Walker

DATA = Path(__file__).parents[1] / "data"


def ward_file(name):
    return json.loads((DATA / f"{name}.json").read_text())


def walker_for(ward, replan=None):
    model = Model(ward, replan)
    goal = Goal(weights=None, limits=as_vector({}, math.inf), near=None)
    task = Task(model, Scales.of(model), goal, front_size=50, threads=1, alone=True)
    return Walker(task, MoveBudget(10**9), 0, np.random.default_rng(1))
