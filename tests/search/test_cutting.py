import subprocess
import sys

import moocore
import numpy as np

from solver import Roster, Solution, merge_fronts

NAMES = ("workload", "close_nights", "wishes")


def solutions(points, algorithm="anneal"):
    return [Solution(Roster({}), dict(zip(NAMES, p, strict=True)), algorithm) for p in points]


def points_of(front):
    return [tuple(solution.objectives.values()) for solution in front]


def test_dominated_and_repeated_rosters_go_and_the_first_finder_stays():
    first, second = solutions([(1, 1, 5), (2, 2, 6)], "ssa"), solutions([(1, 1, 5), (0, 3, 5)])
    merged = merge_fronts(first + second, keep=10)
    assert points_of(merged) == [(0, 3, 5), (1, 1, 5)]
    assert merged[1].algorithm == "ssa"


def test_nothing_merges_to_nothing():
    assert merge_fronts([], keep=3) == ()


def test_a_cut_keeps_each_best_and_more_volume_than_any_of_many_random_cuts():
    random = np.random.default_rng(1)
    directions = np.abs(random.normal(size=(400, 3)))
    points = (1000 - 1000 * directions / np.linalg.norm(directions, axis=1)[:, None]).astype(int)
    kept = np.array(points_of(merge_fronts(solutions(points.tolist()), keep=20)))

    def volume(front):
        return moocore.hypervolume(front, ref=[1100] * 3)

    assert len(kept) == 20
    assert kept.min(axis=0).tolist() == points.min(axis=0).tolist()
    assert volume(kept) > max(volume(random.permutation(points)[:20]) for _ in range(200))


def test_importing_the_solver_leaves_numba_alone():
    program = "import sys, solver; solver.merge_fronts([], 1); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
