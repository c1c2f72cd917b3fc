"""How a sheet writes a cell: `D`, `D★` in charge, or `D (HCA)` in another role."""

import re

from rosterweb.rosters.role_looks import IN_CHARGE_MARK, RoleLook

_MARKED = re.compile(rf"([^({IN_CHARGE_MARK}]+?) ?(?:\((.+)\)|({IN_CHARGE_MARK}.*))")


def write_role(role: RoleLook) -> str:
    return role.tag if role.in_charge else f"({role.tag})"


def write_marked(code: str, role: RoleLook) -> str:
    return code + ("" if role.in_charge else " ") + write_role(role)


def split_mark(text: str) -> tuple[str, str]:
    """What names the shift, and what names the role, if anything does."""
    found = _MARKED.fullmatch(text.strip())
    return (found[1], found[2] or found[3]) if found else (text, "")
