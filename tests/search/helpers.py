import json
import math
from pathlib import Path

import numpy as np

from solver import score, solve
from solver.search.budget import MoveBudget
from solver.search.encoding.model import Model
from solver.search.goal import Goal, as_vector
from solver.search.scales import Scales
from solver.search.walker import Task, Walker

DATA = Path(__file__).parents[1] / "data"
LOCAL_SEARCHES = ("anneal", "smosa", "ssa", "sssa")


def ward_file(name):
    return json.loads((DATA / f"{name}.json").read_text())


def walker_for(ward, replan=None):
    model = Model(ward, replan)
    goal = Goal(weights=None, limits=as_vector({}, math.inf), near=None)
    task = Task(model, Scales.of(model), goal, front_size=50)
    return Walker(task, MoveBudget(10**9), 1.0, 0, np.random.default_rng(1))


def small_ward_file(nurses=6, days=7, count=2, **keys):
    """Nurses n0, n1, … with one day shift, from a Monday."""
    position = {"role": "nurse", "required_minutes": 480 * days * count // nurses}
    return {
        "format": 1,
        "start": "2027-03-01",
        "days": days,
        "shifts": [{"code": "D", "name": "Day", "start": "08:00", "end": "16:00"}],
        "cover": [{"shift": "D", "role": "nurse", "count": count}],
        "nurses": [
            {"id": f"n{number}", "name": f"Nurse {number}", "positions": [dict(position)]}
            for number in range(nurses)
        ],
    } | keys


def run(ward, **options):
    return solve(ward, **{"moves": 1_000_000, "threads": 1, "seed": 1, "keep": 5} | options)


def assert_legal_front(ward, result):
    assert result.legal
    assert result.solutions
    for solution in result.solutions:
        scored = score(ward, solution.roster)
        assert scored.violations == ()
        assert scored.objectives.items() <= solution.objectives.items()
