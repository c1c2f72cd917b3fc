"""The further roles that each position may fill."""

from typing import Any

from rosterweb.wards.models import Substitution, Ward


class OtherRoles:
    def __init__(
        self, ward: Ward, cover: list[dict[str, Any]], published: dict[str, Any] | None
    ) -> None:
        covered = {entry["role"] for entry in cover}
        stated = Substitution.objects.filter(role__ward=ward).select_related("role", "fills")
        # By the role held: the role filled, its cost, and the skill that it needs.
        self._open: dict[str, list[tuple[str, int, int | None]]] = {}
        for one in stated:
            # A period that was published with nobody in charge is corrected so too.
            if one.fills.code in covered or not one.fills.in_charge:
                filled = (one.fills.code, one.cost, one.skill_id)
                self._open.setdefault(one.role.code, []).append(filled)
        # What the ward has given up since still holds in a period that was published with it.
        current = {(one.role.code, one.fills.code) for one in stated}
        self._kept = {
            (nurse["id"], held["role"]): [
                (role, cost, None)
                for role, cost in held.get("other_roles", {}).items()
                if (held["role"], role) not in current
            ]
            for nurse in (published["nurses"] if published else ())
            for held in nurse["positions"]
        }

    def open_to(self, role: str, skills: set[int]) -> list[str]:
        filled = self._open.get(role, ())
        return [other for other, _cost, skill in filled if skill is None or skill in skills]

    def add_to(self, positions: list[dict[str, Any]], nurse: str, skills: set[int]) -> None:
        """A nurse has one row for a role, so it goes to the largest position that may fill it."""
        taken = {position["role"] for position in positions}
        for position in sorted(positions, key=lambda held: -held["required_minutes"]):
            own = position["role"]
            for role, cost, skill in (*self._open.get(own, ()), *self._kept.get((nurse, own), ())):
                if role not in taken and (skill is None or skill in skills):
                    taken.add(role)
                    position.setdefault("other_roles", {})[role] = cost
