"""Cover rules that contradict each other, or that the staff could never meet."""

from collections.abc import Iterator
from dataclasses import replace

from solver.advice.availability import Staff
from solver.advice.conflicts.questions import without_circumstances
from solver.advice.finding import Finding
from solver.advice.groups import check_needs
from solver.advice.wording import names_of, quote_rules
from solver.rules import Count, GroupCover, NurseRule, Rule
from solver.scoring.needs import Need, Turn
from solver.text import gettext_noop
from solver.text_parts import say
from solver.ward import Ward

# Looking at more needs than this in one another's light would take over a second.
_MOST_COMPARISONS = 200_000

_CLASH = gettext_noop("%(where)s cannot be staffed so as to keep %(rules)s together.")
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
    for need in needs:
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
        for check, others in ((_overfilling, below), (_confining, above)):
            for some in _with_one_preferred(need, others):
                if (left := left - len(others)) < 0:
                    return
                if clashing := check(need, some):
                    rules = [need.rule, *(other.rule for other in clashing)]
                    if frozenset(map(id, rules)) not in seen:
                        seen.add(frozenset(map(id, rules)))
                        yield _describe_clash(ward, need, rules)
                    if all(other.rule.hard for other in clashing):
                        break


def _with_one_preferred(need: Need, others: list[Need]) -> Iterator[list[Need]]:
    """The hard ones, and then those with each preferred rule in turn."""
    hard = [other for other in others if other.rule.hard]
    yield hard
    preferred = (other.rule for other in others if need.rule.hard and not other.rule.hard)
    for rule in dict.fromkeys(map(id, preferred)):
        yield [*hard, *(other for other in others if id(other.rule) == rule)]


def _describe_clash(ward: Ward, need: Need, rules: list[GroupCover]) -> Finding:
    message = say(_CLASH, where=need.where, rules=quote_rules(ward, rules))
    is_proof = all(rule.hard for rule in rules)
    return Finding("conflict", message, is_proof, need.date, rules=names_of(rules))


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
