"""Questions about a nurse that the staff pages ask."""

import unicodedata
from collections.abc import Iterable

from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Contract, Nurse
from rosterweb.wards.months import Month


def search_staff(nurses: Iterable[Nurse], query: str) -> list[Nurse]:
    """Those whose name, number, role, skill or contract type holds every word of the query."""
    words = _plain(query).split()
    return [nurse for nurse in nurses if all(word in _findable(nurse) for word in words)]


def _findable(nurse: Nurse) -> str:
    roles = [contract.role for contract in nurse.contracts.all()]
    parts = [nurse.name, nurse.staff_number, nurse.contract_type or "", *roles, *nurse.skills.all()]
    return _plain(" ".join(map(str, parts)))


def _plain(text: str) -> str:
    """Without capitals and accents, which people leave out when they search."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def required_minutes(nurse: Nurse, month: Month) -> int | None:
    """What the nurse owes in all positions together, or None with no contract in the month."""
    for entry in build_ward_file(nurse.ward, month)["nurses"]:
        if entry["id"] == nurse.key:
            return sum(position["required_minutes"] for position in entry["positions"])
    return None


def is_on_published_roster(nurse: Nurse) -> bool:
    rosters = nurse.ward.versions.values_list("rows", flat=True).iterator()
    return any(row["nurse"] == nurse.key for rows in rosters for row in rows)


def has_published_shifts(contract: Contract) -> bool:
    """A shift in a role for which the nurse has no contract was worked under this one."""
    others = contract.nurse.contracts.exclude(role=contract.role)
    apart = set(others.values_list("role__code", flat=True))
    return any(
        code and contract.covers(day)
        for month, rows in Version.objects.all_in_force(contract.nurse.ward).values_list(
            "month", "rows"
        )
        for row in rows
        if row["nurse"] == contract.nurse.key and row["role"] not in apart
        for day, code in zip(month.dates, row["shifts"], strict=True)
    )
