"""How a role is named, and how a cell marks it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from rosterweb.wards.models import Ward

IN_CHARGE_MARK = "★"
LONGEST_TAG = 3


@dataclass(frozen=True)
class RoleLook:
    code: str
    name: str
    # Short enough for a cell, and no other role's.
    tag: str
    in_charge: bool = False
    # The role among whose numbers the one in charge counts.
    part_of: str | None = None

    def __str__(self) -> str:
        return self.name


def look_up_roles(ward: Ward, also: Iterable[str] = ()) -> dict[str, RoleLook]:
    """The ward's roles, and `also` any that only a stored ward file still has."""
    rows: list[tuple[str, str, bool, str | None]] = list(
        ward.roles.values_list("code", "name", "in_charge", "part_of__code")
    )
    rows += [(code, code, False, None) for code in sorted({*also} - {row[0] for row in rows})]
    in_charge_roles = sum(row[2] for row in rows)
    # A sheet may also name a role in full, so no tag may be another role's name or code.
    owners = {word.casefold(): code for code, name, *_rest in rows for word in (name, code)}
    looks: dict[str, RoleLook] = {}
    for code, name, in_charge, part_of in rows:
        if in_charge and in_charge_roles == 1:
            tag = ""
        elif in_charge and part_of in looks:
            tag = looks[part_of].tag
        else:
            tag = next(
                t for t in _tags(code, name) if owners.setdefault(t.casefold(), code) == code
            )
        mark = IN_CHARGE_MARK if in_charge else ""
        looks[code] = RoleLook(code, name, mark + tag, in_charge, part_of)
    return looks


def _tags(code: str, name: str) -> Iterator[str]:
    words = re.findall(r"[^\W_]+", name) or ["R"]
    yield from (word.upper() for word in (name, code) if word.isalnum() and _fits(word))
    if len(words) > 1:
        yield "".join(word[0] for word in words[:LONGEST_TAG]).upper()
    yield words[0][:LONGEST_TAG].capitalize()
    yield from (f"{words[0][0].upper()}{number}" for number in count(2))


def _fits(word: str) -> bool:
    return len(word) <= LONGEST_TAG
