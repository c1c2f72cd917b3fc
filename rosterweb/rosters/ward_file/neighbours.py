"""What the published months on either side add to a ward file: `history` and `following`."""

import json
from datetime import timedelta
from itertools import count
from typing import Any

from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file.demand import FORMER_MARK
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month

# As far as the longest rule looks back and ahead.
HISTORY, FOLLOWING = timedelta(days=21), timedelta(days=14)
WHAT_RULES_SEE = ("start", "end", "watch", "break_minutes")


def add_neighbouring_months(ward_file: dict[str, Any], ward: Ward, month: Month) -> dict[str, Any]:
    # The copy keeps the additions out of the rules that the ward and its nurses hold.
    ward_file = json.loads(json.dumps(ward_file))
    first, last = month.first_day - HISTORY, month.last_day + FOLLOWING
    nurses = {nurse["id"]: nurse for nurse in ward_file["nurses"]}
    for key, neighbour in (("history", month.previous), ("following", month.next)):
        version = Version.objects.in_force(ward, neighbour)
        if version is None:
            continue
        published = {shift["code"]: shift for shift in version.ward_file["shifts"]}
        dates, codes = neighbour.dates, {}
        for row in version.rows:
            for day, code in zip(dates, row["shifts"], strict=True):
                if code and row["nurse"] in nurses and first <= day <= last:
                    if code not in codes:
                        codes[code] = _code_as_published(ward_file, published[code])
                    duty = {"date": day.isoformat(), "role": row["role"], "shift": codes[code]}
                    nurses[row["nurse"]].setdefault(key, []).append(duty)
    return ward_file


def _code_as_published(ward_file: dict[str, Any], published: dict[str, Any]) -> str:
    """The code of a shift with the published hours, which is added if it has since been edited.

    Rest after last month's night runs from when that night really ended. No position allows
    the added shift, so nobody is given it.
    """
    shifts = {shift["code"]: shift for shift in ward_file["shifts"]}
    code = published["code"]
    for age in count(1):
        if code not in shifts:
            ward_file["shifts"].append(published | {"code": code})
            _copy_successions(ward_file, published["code"], code)
            break
        if all(shifts[code].get(key) == published.get(key) for key in WHAT_RULES_SEE):
            break
        code = f"{published['code']}{FORMER_MARK}{age}"
    return code


def _copy_successions(ward_file: dict[str, Any], code: str, former: str) -> None:
    rule_sets = [
        ward_file["rules"],
        *ward_file.get("contracts", {}).values(),
        *(nurse.get("rules", {}) for nurse in ward_file["nurses"]),
    ]
    for rules in rule_sets:
        pairs = rules.get("forbidden_successions") or []
        pairs += [[former, later] for first, later in pairs if first == code != former]
        pairs += [[first, former] for first, later in pairs if later == code != former]
