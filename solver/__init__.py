"""Nurse rostering: the problem, its scorer and its search. Imports no Django."""

from solver.advice.candidates import Candidate, Gap, explain_gaps, find_candidates
from solver.advice.conflicts.find import find_conflicts
from solver.advice.diagnosis import Diagnosis, diagnose
from solver.advice.examples import Example, find_example
from solver.advice.exchanges import Exchange, Offer, find_exchanges
from solver.advice.finding import Finding
from solver.advice.pins import find_pin_clashes
from solver.advice.precheck import precheck
from solver.advice.remedies.find import find_remedies
from solver.advice.remedies.remedy import Remedy, Settled
from solver.advice.remedies.steps import Step, list_steps
from solver.changes.change import change_ward
from solver.changes.hard_rules import HardRule, list_hard_rules
from solver.changes.rules import RelaxRule
from solver.changes.staff import AddNurse
from solver.clock import Span, shift_span
from solver.errors import InputError
from solver.files.front_file import parse_roster, read_front, write_front
from solver.files.ward_file import parse_ward, read_ward
from solver.look_ahead import reserve_long_shifts
from solver.presets import PRESETS, Preset
from solver.remainder import remainder
from solver.roster import Roster, Solution
from solver.scoring.results import NurseScore, Score, UnmetWish, Violation
from solver.scoring.total import score
from solver.scoring.working_time import check_commitments
from solver.search.cutting import merge_fronts
from solver.search.request import ALGORITHMS, Progress, Result
from solver.search.solve import compile_kernels, solve
from solver.text import Text
from solver.ward import Shift, Ward

__all__ = [
    "ALGORITHMS",
    "PRESETS",
    "AddNurse",
    "Candidate",
    "Diagnosis",
    "Example",
    "Exchange",
    "Finding",
    "Gap",
    "HardRule",
    "InputError",
    "NurseScore",
    "Offer",
    "Preset",
    "Progress",
    "RelaxRule",
    "Remedy",
    "Result",
    "Roster",
    "Score",
    "Settled",
    "Shift",
    "Solution",
    "Span",
    "Step",
    "Text",
    "UnmetWish",
    "Violation",
    "Ward",
    "change_ward",
    "check_commitments",
    "compile_kernels",
    "diagnose",
    "explain_gaps",
    "find_candidates",
    "find_conflicts",
    "find_example",
    "find_exchanges",
    "find_pin_clashes",
    "find_remedies",
    "list_hard_rules",
    "list_steps",
    "merge_fronts",
    "parse_roster",
    "parse_ward",
    "precheck",
    "read_front",
    "read_ward",
    "remainder",
    "reserve_long_shifts",
    "score",
    "shift_span",
    "solve",
    "write_front",
]
