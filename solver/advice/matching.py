"""How many places can be filled when each person can take only so many."""

from collections import defaultdict, deque
from collections.abc import Callable, Mapping, Sequence

from solver.advice.slots import Slot


class Lazy(dict[str, int]):
    """Capacities that are worked out only for the people whom the matching comes to need."""

    def __init__(self, capacity_of: Callable[[str], int]) -> None:
        self._capacity_of = capacity_of

    def __missing__(self, nurse: str) -> int:
        self[nurse] = self._capacity_of(nurse)
        return self[nurse]


def most_places_filled(
    needed: Mapping[Slot, int], able: Mapping[Slot, Sequence[str]], capacity: Mapping[str, int]
) -> int:
    """The size of a maximum matching, found greedily and then by augmenting paths."""
    taken: dict[str, list[Slot]] = defaultdict(list)
    short = {}
    for slot in sorted(needed, key=lambda slot: len(able[slot])):
        short[slot] = needed[slot]
        for nurse in able[slot]:
            if not short[slot]:
                break
            if len(taken[nurse]) < capacity[nurse]:
                taken[nurse].append(slot)
                short[slot] -= 1
    # No path leads on from the slots that a failed attempt has reached, now or later.
    stuck: set[Slot] = set()
    for slot in needed:
        while short[slot] and _fill_one_more(slot, able, capacity, taken, stuck):
            short[slot] -= 1
    return sum(needed.values()) - sum(short.values())


def _fill_one_more(
    first: Slot,
    able: Mapping[Slot, Sequence[str]],
    capacity: Mapping[str, int],
    taken: dict[str, list[Slot]],
    stuck: set[Slot],
) -> bool:
    # For each slot reached: who would leave it, and for which slot.
    moves: dict[Slot, tuple[str, Slot] | None] = {first: None}
    queue, asked = deque([first] if first not in stuck else []), set()
    while queue:
        slot = queue.popleft()
        for nurse in able[slot]:
            if nurse in asked or slot in taken[nurse]:
                continue
            asked.add(nurse)
            if len(taken[nurse]) < capacity[nurse]:
                taken[nurse].append(slot)
                while move := moves[slot]:
                    mover, destination = move
                    taken[mover][taken[mover].index(slot)] = destination
                    slot = destination
                return True
            for other in taken[nurse]:
                if other not in moves and other not in stuck:
                    moves[other] = (nurse, slot)
                    queue.append(other)
    stuck.update(moves)
    return False
