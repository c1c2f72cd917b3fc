"""The competition's constraints as listed rules. Every cost adds to `wishes`."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.convert.common import Json, date_of
from solver.convert.inrc2.instance import LONGEST_PAST_RUN, Contract, Past, Range, Scenario

_SHIFT_RUN_WEIGHT = 15
_RUN_WEIGHT = 30
_SPLIT_WEEKEND_WEIGHT = 30
_ASSIGNMENT_WEIGHT = 20
_WEEKEND_WEIGHT = 30


class _Run(NamedTuple):
    name: str
    of: object
    # What ends it.
    until: object
    allowed: Range
    weight: int

    def rule(self, days: int) -> Json:
        least, most = self.allowed
        # Instances write "no limit" as a large number.
        limits = {"min": least} | ({"max": most} if most < days + LONGEST_PAST_RUN else {})
        return _preferred("run", self.name, self.weight, of=self.of, **limits)


def ward_rules(scenario: Scenario, days: int) -> Iterator[Json]:
    for code, later in scenario.forbidden.items():
        if later:
            sequence = [{"code": code}, [{"code": other} for other in later]]
            yield {"form": "pattern", "name": f"Succession after {code}", "sequences": [sequence]}
    yield from (run.rule(days) for run in _shift_runs(scenario))


def contract_rules(contract: Contract, days: int) -> Iterator[Json]:
    yield from (run.rule(days) for run in _contract_runs(contract))
    if contract.whole_weekends:
        split = {"sequences": [["work", "free"], ["free", "work"]], "dates": {"weekdays": ["sat"]}}
        yield _preferred("pattern", "Complete weekends", _SPLIT_WEEKEND_WEIGHT, **split)


def nurse_rules(scenario: Scenario, contract: Contract, past: Past) -> Iterator[Json]:
    """Those that depend on the nurse's history."""
    totals = (
        ("Total assignments", "days", contract.assignments, past.assignments, _ASSIGNMENT_WEIGHT),
        ("Working weekends", "weekends", (0, contract.weekends), past.weekends, _WEEKEND_WEIGHT),
    )
    for name, unit, (least, most), done, weight in totals:
        limits = {"min": max(least - done, 0), "max": max(most - done, 0)}
        yield _preferred("count", name, weight, unit=unit, **limits)
        if done > most:
            # A ward is never charged for its history, but the competition's cost includes it.
            yield _from_first_date(f"{name} before the period", weight * (done - most), ["any"])
    if not past.working_days and not past.days_off:
        # With no history a first run is never too short, but in the competition it is.
        for run in (*_shift_runs(scenario), *_contract_runs(contract)):
            for length in range(1, run.allowed.least):
                cost, steps = run.weight * (run.allowed.least - length), [run.of] * length
                yield _from_first_date(run.name, cost, [*steps, run.until])


def _shift_runs(scenario: Scenario) -> Iterator[_Run]:
    for code, allowed in scenario.shifts.items():
        until = ["free", {"other_than": [code]}]
        yield _Run(f"Consecutive {code} shifts", {"code": code}, until, allowed, _SHIFT_RUN_WEIGHT)


def _contract_runs(contract: Contract) -> Iterator[_Run]:
    yield _Run("Consecutive working days", "work", "free", contract.working_days, _RUN_WEIGHT)
    yield _Run("Consecutive days off", "free", "work", contract.days_off, _RUN_WEIGHT)


def _from_first_date(name: str, weight: int, steps: list[object]) -> Json:
    return _preferred("pattern", name, weight, sequences=[steps], dates={"list": [date_of(0)]})


def _preferred(form: str, name: str, weight: int, **keys: object) -> Json:
    return {"form": form, "name": name, **keys, "weight": weight, "objective": "wishes"}
