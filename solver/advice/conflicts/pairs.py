"""Pairs that contradict each other."""

from collections.abc import Iterable, Iterator

from solver.advice.finding import Finding
from solver.advice.wording import list_nurses, names_of, quote_rules
from solver.rules import Pair, is_among
from solver.text import gettext_noop
from solver.text_parts import say
from solver.ward import Ward

_MOST_COMPARISONS = 500_000

_PAIRS = gettext_noop("Keeping %(rules)s means that %(who)s can never work those shifts.")


def check_pairs(ward: Ward) -> Iterator[Finding]:
    """Nurses who must bring along two colleagues, or one, who are never to work together."""
    pairs = [rule for rule in ward.team_rules if isinstance(rule, Pair)]
    if not any(pair.together != "never" for pair in pairs):
        return
    occasions = {
        tuple(
            n
            for n, pair in enumerate(pairs)
            if shift.code in pair.shifts and is_among(day.toordinal(), pair.dates)
        )
        for day in ward.dates
        for shift in ward.shifts
        if ward.runs_on(shift, day)
    }
    stopped: dict[frozenset[int], tuple[list[Pair], set[str]]] = {}
    left = _MOST_COMPARISONS
    for active in ([pairs[number] for number in numbers] for numbers in sorted(occasions)):
        for nurse in dict.fromkeys(
            n for p in active if p.together != "never" for n in (p.first, p.second)
        ):
            brought = _bring_along(nurse, active)
            if (left := left - len(active) * len(brought)) < 0:
                break
            for rules in _parted(brought, active):
                stopped.setdefault(frozenset(map(id, rules)), (rules, set()))[1].add(nurse)
        if left < 0:
            break
    for key, (rules, nurses) in stopped.items():
        if not any(other < key for other in stopped):
            message = say(_PAIRS, rules=quote_rules(ward, rules), who=list_nurses(ward, nurses))
            yield Finding("conflict", message, proves_impossible=False, rules=names_of(rules))


def _bring_along(nurse: str, pairs: list[Pair]) -> dict[str, list[Pair]]:
    """Everyone who must work when the nurse does, with the shortest chain of pairs to them."""
    chains: dict[str, list[Pair]] = {nurse: []}
    queue = [nurse]
    for present in queue:
        for pair in sorted(pairs, key=lambda pair: not pair.hard):
            is_second = pair.together == "always" and pair.second == present
            if is_second or (pair.together != "never" and pair.first == present):
                other = pair.first if is_second else pair.second
                if other not in chains:
                    chains[other] = [*chains[present], pair]
                    queue.append(other)
    return chains


def _parted(chains: dict[str, list[Pair]], pairs: Iterable[Pair]) -> Iterator[list[Pair]]:
    for pair in pairs:
        if pair.together == "never" and pair.first in chains and pair.second in chains:
            rules = {id(rule): rule for rule in (*chains[pair.first], *chains[pair.second], pair)}
            if sum(not rule.hard for rule in rules.values()) <= 1:
                yield list(rules.values())
