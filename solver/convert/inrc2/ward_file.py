"""An instance as a ward file: the same rosters are legal, and `wishes` + `cover` is their cost."""

from collections.abc import Iterator

from solver.convert.common import NO_DEFAULT_RULES, Json, checked, date_of
from solver.convert.inrc2.instance import (
    ANY_SHIFT,
    LONGEST_PAST_RUN,
    Past,
    Scenario,
    Week,
    read_history,
    read_scenario,
    read_week,
)
from solver.convert.inrc2.rules import contract_rules, nurse_rules, ward_rules
from solver.files.disk import FilePath
from solver.files.ward_file import FORMAT
from solver.ward import MAX_DAYS

# Instances give no times. These keep every shift clear of the next date's shifts and requests.
_TIMES = {"start": "08:00", "end": "16:00"}
_SHIFT_MINUTES = 8 * 60
_COVER = {"max": None, "under_weight": 30, "over_weight": 0}
_REQUEST = {"want": False, "weight": 10}


def convert_inrc2(scenario_path: FilePath, history_path: FilePath, *week_paths: FilePath) -> Json:
    """The JSON of a ward file for all the weeks at once. Raises `InputError`, naming the line."""
    scenario = read_scenario(scenario_path)
    gone, pasts = read_history(history_path, scenario)
    weeks = [read_week(path, scenario) for path in week_paths]
    _require_weeks(scenario, gone, len(weeks))
    days, wishes = 7 * len(weeks), _wishes(scenario, weeks)
    ward_file = {
        "format": FORMAT,
        "name": scenario.name,
        "start": date_of(0),
        "days": days,
        "shifts": [{"code": code, "name": code, **_TIMES} for code in scenario.shifts],
        "rules": {**NO_DEFAULT_RULES, "list": list(ward_rules(scenario, days))},
        "contracts": {
            name: {"list": list(contract_rules(contract, days))}
            for name, contract in scenario.contracts.items()
        },
        "cover": list(_cover(weeks)),
        "nurses": [
            _nurse(scenario, name, pasts[name], days) | {"shift_wishes": wishes[name]}
            for name in scenario.nurses
        ],
    }
    return checked(ward_file, scenario_path)


def _require_weeks(scenario: Scenario, gone: int, given: int) -> None:
    needed, field = scenario.weeks - gone, scenario.weeks_field
    if 7 * needed > MAX_DAYS:
        raise field.error(f"the period is {7 * needed} days long; the limit is {MAX_DAYS} days")
    if given != needed:
        after = f" and the history ends after week {gone}" if gone else ""
        files = "1 week file" if needed == 1 else f"{needed} week files"
        raise field.error(f"is {scenario.weeks}{after}, so give {files}, not {given}")


def _cover(weeks: list[Week]) -> Iterator[Json]:
    for index, week in enumerate(weeks):
        for (shift, skill), days in week.cover.items():
            for day, (least, optimal) in enumerate(days, 7 * index):
                place = {"date": date_of(day), "shift": shift, "role": skill}
                yield {**place, "count": optimal, "min": least, **_COVER}


def _wishes(scenario: Scenario, weeks: list[Week]) -> dict[str, list[Json]]:
    """An unwanted assignment costs once, however many requests it goes against."""
    wishes: dict[str, list[Json]] = {name: [] for name in scenario.nurses}
    for index, week in enumerate(weeks):
        requests = dict.fromkeys(week.requests)
        for nurse, day, shift in requests:
            if shift == ANY_SHIFT or (nurse, day, ANY_SHIFT) not in requests:
                code = None if shift == ANY_SHIFT else shift
                wishes[nurse].append({"date": date_of(7 * index + day), "shift": code, **_REQUEST})
    return wishes


def _nurse(scenario: Scenario, name: str, past: Past, days: int) -> Json:
    nurse = scenario.nurses[name]
    contract, (role, *others) = scenario.contracts[nurse.contract], nurse.skills
    midway = _SHIFT_MINUTES * sum(contract.assignments) // 2 - _SHIFT_MINUTES * past.assignments
    position = {
        "role": role,
        "required_minutes": min(max(midway, 0), _SHIFT_MINUTES * days),
        "other_roles": dict.fromkeys(others, 0),
    }
    return {
        "id": name,
        "name": name,
        "contract": nurse.contract,
        "positions": [position],
        "rules": {"list": list(nurse_rules(scenario, contract, past))},
        "history": [
            {"date": date_of(-ago), "role": role, "shift": code}
            for ago, code in _past_shifts(scenario, past)
        ],
    }


def _past_shifts(scenario: Scenario, past: Past) -> Iterator[tuple[int, str]]:
    """By days before the period, shifts that make the history's runs."""
    other = next((code for code in scenario.shifts if code != past.last_shift), past.last_shift)
    if past.days_off:
        yield min(past.days_off, LONGEST_PAST_RUN) + 1, other
    for ago in range(min(past.working_days, LONGEST_PAST_RUN), 0, -1):
        yield ago, past.last_shift if ago <= past.same_shifts else other
