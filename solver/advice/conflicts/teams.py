"""Conflicts among cover rules and pairs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from solver.advice.availability import Staff
from solver.advice.conflicts.questions import without_circumstances
from solver.advice.finding import Finding
from solver.advice.groups import check_needs
from solver.advice.wording import list_nurses, names_of, quote_rules
from solver.rules import Count, NurseRule, Pair, Rule, is_among
from solver.scoring.needs import Need, Turn
from solver.text import gettext_noop
from solver.text_parts import say
from solver.ward import Ward

# Looking at more needs than this in one another's light would take over a second.
_MOST_COMPARISONS = 200_000

_CLASH = gettext_noop("%(where)s cannot keep %(rules)s together.")
_PAIRS = gettext_noop("Keeping %(rules)s together means that %(who)s can never work those shifts.")
_BECAUSE = gettext_noop("%(fact)s That is because of %(rules)s.")


def check_members(ward: Ward, needs: list[Need]) -> Iterator[Finding]:
    """Cover rules that the staff could not meet even if nobody were away. One finding each."""
    seen: set[int] = set()
    for has_bans in (False, True) if needs else ():
        nurses = (
            without_circumstances(n, tuple(rule for rule in n.rules if has_bans and _is_ban(rule)))
            for n in ward.nurses
        )
        staff = Staff(replace(ward, nurses=tuple(nurses)))
        for need, found in check_needs(
            staff, (need for need in needs if id(need.rule) not in seen)
        ):
            seen.add(id(need.rule))
            if bans := _bans_on(staff, need):
                message = say(_BECAUSE, fact=found.message, rules=quote_rules(ward, bans))
                found = replace(found, message=message, rules=names_of([need.rule, *bans]))
            yield replace(found, kind="conflict")


def _is_ban(rule: NurseRule) -> bool:
    return isinstance(rule, Count) and rule.hard and rule.most == 0


def _bans_on(staff: Staff, need: Need) -> list[Rule]:
    """One for each nurse whom a ban keeps from helping: a member, or else one who is not."""
    turns = [(day.toordinal(), code) for day, code in need.turns]
    able = {n for slot, nurses in staff.able.items() if slot[:2] in need.turns for n in nurses}
    lacks_members = (
        len(able & need.rule.people) < need.least - need.beside or need.rule.most is None
    )
    bans: dict[int, Rule] = {}
    for nurse, person in staff.by_id.items():
        for allowance in person.allowances if (nurse in need.rule.people) == lacks_members else ():
            charged = {
                day: on for room in allowance.rooms for day, on in allowance.charged_in(room)
            }
            if any(code in charged.get(day, ()) for day, code in turns):
                bans[id(allowance.rule)] = allowance.rule
                break
    return list(bans.values())


def check_clashes(ward: Ward, needs: list[Need]) -> Iterator[Finding]:
    """A `min` against the `max` of other cover rules. A preferred rule meets only hard ones."""
    floors: dict[Turn, list[Need]] = {}
    ceilings: dict[Turn, list[Need]] = {}
    for need in (need for need in needs if need.rule.hard):
        for turn in need.turns:
            if need.least > need.beside:
                floors.setdefault(turn, []).append(need)
            if need.rule.most is not None:
                ceilings.setdefault(turn, []).append(need)
    seen: set[frozenset[int]] = set()
    left = _MOST_COMPARISONS
    for need in needs:
        below = [other for turn in need.turns for other in floors.get(turn, ())]
        above = [other for turn in need.turns for other in ceilings.get(turn, ())]
        if (left := left - len(below) - len(above)) < 0:
            return
        for others in filter(None, (_overfilling(need, below), _confining(need, above))):
            rules = [need.rule, *(other.rule for other in others)]
            if frozenset(map(id, rules)) not in seen:
                seen.add(frozenset(map(id, rules)))
                message = say(_CLASH, where=need.where, rules=quote_rules(ward, rules))
                yield Finding("conflict", message, need.rule.hard, need.date, rules=names_of(rules))


def _overfilling(need: Need, floors: list[Need]) -> list[Need]:
    """Needs that share no shift or no people, and together ask for more than this one's most."""
    if need.rule.most is None:
        return []

    def forced(floor: Need) -> int:
        outsiders = len(floor.rule.people - need.rule.people)
        elsewhere = len(floor.rule.people) * len(set(floor.turns) - set(need.turns))
        return floor.least - floor.beside - outsiders * len(floor.turns) - elsewhere

    chosen: list[Need] = []
    for floor in sorted((floor for floor in floors if forced(floor) > 0), key=forced, reverse=True):
        if all(
            floor.rule.people.isdisjoint(other.rule.people)
            or set(floor.turns).isdisjoint(other.turns)
            for other in chosen
        ):
            chosen.append(floor)
            if sum(map(forced, chosen)) + need.beside > need.rule.most:
                return chosen
    return []


def _confining(need: Need, ceilings: list[Need]) -> list[Need]:
    """Needs that cover all this one's shifts, and together allow fewer than its least."""
    wider = [other for other in ceilings if need.rule.people <= other.rule.people]
    chosen: list[Need] = []
    open_turns = set(need.turns)
    for other in sorted(wider, key=lambda other: _room(other) / len(other.turns)):
        if not open_turns.isdisjoint(other.turns):
            chosen.append(other)
            open_turns.difference_update(other.turns)
    is_short = not open_turns and sum(map(_room, chosen)) < need.least - need.beside
    return chosen if is_short else []


def _room(need: Need) -> int:
    return max((need.rule.most or 0) - need.beside, 0)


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
