"""One module for each algorithm, and the parts that they share."""

from solver.search.algorithms import anneal, smosa, ssa, sssa
from solver.search.crew import Mix
from solver.search.walker import Task

_ALL: Mix = {
    "anneal": (anneal.search, 0.93),
    "smosa": (smosa.search, 0.04),
    "ssa": (ssa.search, 0.01),
    "sssa": (sssa.search, 0.02),
}


def mix_for(algorithm: str, task: Task) -> Mix:
    if algorithm != "all":
        return {algorithm: (_ALL[algorithm][0], 1.0)}
    # The paper's algorithms neither aim at one sum nor stay close to one roster.
    wants_whole_front = task.goal.weights is None and not task.has_start()
    return _ALL if wants_whole_front else mix_for("anneal", task)
