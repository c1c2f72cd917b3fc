"""How a sheet writes a cell: `D`, `D★` in charge, `D (HCA)` in another role, or `M + D (The)`."""

import re

from rosterweb.rosters.legend import DaysWork
from rosterweb.rosters.role_looks import IN_CHARGE_MARK, RoleLook

BETWEEN = " + "
_MARKED = re.compile(rf"([^({IN_CHARGE_MARK}]+?) ?(?:\((.+)\)|({IN_CHARGE_MARK}.*))")


def write_role(role: RoleLook) -> str:
    return role.tag if role.in_charge else f"({role.tag})"


def write_work(work: DaysWork) -> str:
    return BETWEEN.join(
        one.shift.code + ("" if one.role.in_charge else " ") + write_role(one.role)
        if one.shows_role
        else one.shift.code
        for one in work
    )


def split_parts(text: str) -> list[str]:
    return [part.strip() for part in text.split(BETWEEN.strip())]


def split_mark(part: str) -> tuple[str, str]:
    """What names the shift, and what names the role, if anything does."""
    found = _MARKED.fullmatch(part)
    return (found[1], found[2] or found[3]) if found else (part, "")
