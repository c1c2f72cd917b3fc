"""Places that must be filled, and who could fill each: the cover's, and a cover rule's."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from solver.advice.availability import Staff
from solver.advice.matching import Lazy, most_places_filled
from solver.advice.slots import Slot
from solver.rules import GroupCover
from solver.scoring.needs import Need, Turn
from solver.text import Text, gettext_noop
from solver.text_parts import say

_PLACES = gettext_noop("%(count)s places")
_PLACES_FOR = gettext_noop("%(count)s places for %(who)s")


@dataclass
class Demand:
    """The places of `rules`, whose slots have no role, or with no rules those of the cover."""

    rules: list[GroupCover] = field(default_factory=list)
    needed: dict[date, dict[Slot, int]] = field(default_factory=dict)
    able: dict[Slot, list[str]] = field(default_factory=dict)

    def shortage(
        self, needed: Mapping[Slot, int], capacity_of: Callable[[str], int]
    ) -> dict[str, object] | None:
        """A message's `places` and `count`, if people lack for more than single shifts."""
        places = {slot: min(count, len(self.able[slot])) for slot, count in needed.items()}
        count = most_places_filled(places, self.able, Lazy(capacity_of))
        if count == sum(places.values()):
            return None
        return {"places": self._describe(sum(needed.values())), "count": count}

    def _describe(self, count: int) -> Text:
        if self.rules:
            return say(_PLACES_FOR, count=count, who=self.rules[0].who)
        return say(_PLACES, count=count)


def list_demands(staff: Staff, needs: Iterable[Need]) -> Iterator[Demand]:
    cover = Demand()
    for slot in staff.open_slots:
        if minimum := staff.ward.cover[slot].minimum:
            cover.needed.setdefault(slot.date, {})[slot] = minimum
            cover.able[slot] = staff.able[slot]
    yield cover
    slots_of, groups = slots_by_turn(staff), dict[frozenset[str], Demand]()
    for need in needs:
        rule, lacking = need.rule, need.least - need.beside
        if rule.hard and lacking > 0 and len(need.turns) == 1:
            demand, slot = groups.setdefault(rule.people, Demand()), Slot(*need.turns[0], "")
            if not any(rule is other for other in demand.rules):
                demand.rules.append(rule)
            needed = demand.needed.setdefault(slot.date, {})
            needed[slot] = max(lacking, needed.get(slot, 0))
            able = (nurse for one in slots_of.get(need.turns[0], ()) for nurse in staff.able[one])
            demand.able[slot] = [nurse for nurse in dict.fromkeys(able) if nurse in rule.people]
    yield from groups.values()


def slots_by_turn(staff: Staff) -> dict[Turn, list[Slot]]:
    slots_of: dict[Turn, list[Slot]] = {}
    for slot in staff.able:
        slots_of.setdefault((slot.date, slot.shift), []).append(slot)
    return slots_of
