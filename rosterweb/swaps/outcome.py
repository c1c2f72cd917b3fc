"""The roster that a request would lead to."""

from datetime import date

import solver
from rosterweb.rosters.legend import Legend
from rosterweb.rosters.models import Version
from rosterweb.swaps.models import Swap
from rosterweb.wards.models import Nurse


def roster_after(swap: Swap, version: Version, legend: Legend) -> solver.Roster | None:
    """None if the version no longer has the shifts as the nurses saw them."""
    moves = [(swap.giver, swap.taker, (swap.role, swap.date), swap.shift, swap.shift_label)]
    if swap.giver and swap.return_date:
        back = (return_role(swap, legend), swap.return_date)
        moves.append((swap.taker, swap.giver, back, swap.return_shift, swap.return_label))
    rows = {position: list(row) for position, row in version.roster.rows.items()}

    def replace(nurse: Nurse, role: str, day: date, before: str | None, after: str | None) -> bool:
        row = rows.setdefault((nurse.key, role), [None] * version.period.days)
        found, row[version.period.index(day)] = row[version.period.index(day)], after
        return found == before

    def is_free(nurse: Nurse, role: str, day: date) -> bool:
        own = version.own_roles.get((nurse.key, role))
        position = (
            key for key, held in version.own_roles.items() if (key[0], held) == (nurse.key, own)
        )
        return not any(rows[key][version.period.index(day)] for key in position)

    # All shifts leave before any arrives, as two may change hands on one date.
    fits = (
        all(_is_as_seen(legend, day, code, seen) for *_, (_, day), code, seen in moves)
        and all(replace(giver, *place, code, None) for giver, _, place, code, _ in moves if giver)
        and all(is_free(taker, *place) for _, taker, place, _, _ in moves)
        and all(replace(taker, *place, None, code) for _, taker, place, code, _ in moves)
        and (swap.giver is not None or _is_unfilled(swap, version))
    )
    return solver.Roster({position: tuple(row) for position, row in rows.items()}) if fits else None


def return_role(swap: Swap, legend: Legend) -> str:
    """Whoever hands over charge takes an ordinary place on the shift."""
    look = legend.roles.get(swap.role)
    return look.part_of if swap.hands_over_charge and look and look.part_of else swap.role


def _is_as_seen(legend: Legend, day: date, code: str, label: str) -> bool:
    return code in legend.shifts and label.endswith(f" {legend.shifts[code].at(day).times}")


def _is_unfilled(swap: Swap, version: Version) -> bool:
    return any(
        found.missing
        and (found.date, found.shift, found.role) == (swap.date, swap.shift, swap.role)
        for found in version.score.violations
    )
