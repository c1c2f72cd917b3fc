"""Nurse rostering: the problem, its scorer and its search. Imports no Django."""

from solver.clock import Span, shift_span
from solver.errors import InputError
from solver.files.front_file import parse_roster, read_front, write_front
from solver.files.ward_file import parse_ward, read_ward
from solver.presets import PRESETS, Preset
from solver.roster import Roster, Solution
from solver.scoring.results import NurseScore, Score, UnmetWish, Violation
from solver.scoring.total import score
from solver.text import Text
from solver.ward import Ward

__all__ = [
    "PRESETS",
    "InputError",
    "NurseScore",
    "Preset",
    "Roster",
    "Score",
    "Solution",
    "Span",
    "Text",
    "UnmetWish",
    "Violation",
    "Ward",
    "parse_roster",
    "parse_ward",
    "read_front",
    "read_ward",
    "score",
    "shift_span",
    "write_front",
]
