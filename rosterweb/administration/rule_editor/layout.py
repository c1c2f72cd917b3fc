"""Which ready-made rule a stored one is, so that it is changed with the same few fields."""

from datetime import date

from rosterweb.administration.rule_editor.values import to_values
from rosterweb.rules.language import Condition, Rule, code_in, shape_of
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import READY_MADE, ReadyMade


def ready_made_like(rule: Rule, names: Names) -> ReadyMade | None:
    values = to_values(shape_of(rule), names.week)
    for ready in READY_MADE.values():
        if ready.rule["form"] != rule["form"]:
            continue
        usual = to_values(shape_of(ready.starting(date.min, names.week)), names.week)
        differing = {name for name in values if values[name] != usual[name]} - {"first", "second"}
        if differing <= ready.asked(names.week).keys() and _offers(ready, values["of"], names):
            return ready
    return None


def asks_for_home_shift(ready: ReadyMade) -> bool:
    return _is_other_than(ready.rule.get("of"))


def _offers(ready: ReadyMade, of: Condition, names: Names) -> bool:
    shift = names.shifts.get(code_in(of) or "")
    if ready.duty:
        return bool(shift and shift.other_duty)
    if asks_for_home_shift(ready):
        return _is_other_than(of)
    return "of" not in ready.asked(names.week) or shift is not None


def _is_other_than(condition: Condition) -> bool:
    return isinstance(condition, dict) and "other_than" in condition
