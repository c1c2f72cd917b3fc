"""Rules in a few plain words, for messages about those that the ward has not named."""

from collections.abc import Collection, Iterable
from datetime import date

from solver.rules import Condition, Count, GroupCover, Pair, Pattern, Rest, Rule, Run, WeeklyRest
from solver.scoring.weekends import what_is_counted
from solver.text import Text, gettext_noop
from solver.text_parts import any_of, duration, join, say
from solver.ward import Ward

_MOST_NAMES = 3
_AVERAGES = {
    "week": gettext_noop("%(amount)s a week on average"),
    "working_day": gettext_noop("%(amount)s a working day on average"),
    "norm_day": gettext_noop("%(amount)s a working day on average"),
}
_PAIRS = {
    "always": gettext_noop("%(first)s and %(second)s always together"),
    "never": gettext_noop("%(first)s and %(second)s never together"),
    "one_way": gettext_noop("%(first)s only with %(second)s"),
}


def all_of(parts: Iterable[object]) -> Text:
    *others, last = parts
    if not others:
        return any_of([last])
    listed = join(gettext_noop("%(first)s, %(second)s"), others)
    return say(gettext_noop("%(first)s and %(second)s"), first=listed, second=last)


def list_nurses(ward: Ward, ids: Collection[str]) -> Text:
    names = [nurse.name for nurse in ward.nurses if nurse.id in ids]
    if len(names) <= _MOST_NAMES:
        return all_of(names)
    others = say(gettext_noop("%(count)s others"), count=len(names) - _MOST_NAMES + 1)
    return all_of([*names[: _MOST_NAMES - 1], others])


def names_of(rules: Iterable[Rule]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(rule.name for rule in rules))


def quote_rules(ward: Ward, rules: Iterable[Rule]) -> Text:
    words = (rule.name if rule.is_named else describe_rule(ward, rule) for rule in rules)
    quoted = (say(gettext_noop("“%(rule)s”"), rule=rule) for rule in words)
    return all_of({str(text): text for text in quoted}.values())


def citing(ward: Ward, fact: Text, rules: Iterable[Rule]) -> Text:
    """The sentence, followed by those of the rules that the ward has named."""
    named = [rule for rule in rules if rule.is_named][:_MOST_NAMES]
    if not named:
        return fact
    return say(gettext_noop("%(fact)s See %(rules)s."), fact=fact, rules=quote_rules(ward, named))


def describe_rule(ward: Ward, rule: Rule) -> Text:
    words = _describe_form(ward, rule)
    if getattr(rule, "dates", None) is None:
        return words
    return say(gettext_noop("%(rule)s, on certain dates"), rule=words)


def _describe_form(ward: Ward, rule: Rule) -> Text:
    match rule:
        case Count():
            return _describe_count(ward, rule)
        case Run():
            return say(gettext_noop("%(amount)s in a row"), amount=_amount(rule))
        case Pattern():
            then = gettext_noop("%(first)s, then %(second)s")
            steps = [join(then, (_step(ward, s) for s in steps)) for steps in rule.sequences]
            template = gettext_noop("never %(steps)s")
            if len(steps) > 1:
                template = gettext_noop("never %(steps)s, or the like")
            return say(template, steps=steps[0] if steps else "")
        case Rest() if rule.after and len(rule.after) < len(ward.shifts):
            template = gettext_noop("%(rest)s of rest after %(shift)s")
            return say(template, rest=duration(rule.minutes), shift=name_shifts(ward, rule.after))
        case Rest():
            template = gettext_noop("%(rest)s of rest between shifts")
            return say(template, rest=duration(rule.minutes))
        case WeeklyRest():
            return say(gettext_noop("%(rest)s of rest each week"), rest=duration(rule.minutes))
        case GroupCover():
            return say(gettext_noop("%(limit)s %(who)s at work"), limit=_limit(rule), who=rule.who)
        case Pair():
            first, second = (ward.nurse_by_id[nurse].name for nurse in (rule.first, rule.second))
            return say(_PAIRS[rule.together], first=first, second=second)
    return any_of([rule.name])


def name_shifts(ward: Ward, codes: Collection[str]) -> Text:
    names = dict.fromkeys(shift.name for shift in ward.shifts if shift.code in codes)
    return any_of(names)


def _step(ward: Ward, step: Condition) -> Text:
    return step.one if step.one.template or not step.codes else name_shifts(ward, step.codes)


def _describe_count(ward: Ward, rule: Count) -> Text:
    amount = _amount(rule)
    if rule.average:
        return say(_AVERAGES[rule.average], amount=amount)
    if not rule.windows or rule.most == 0:
        return amount
    first, last = map(date.fromordinal, rule.windows[0])
    days = (last - first).days + 1
    if days == 1:
        template = gettext_noop("%(amount)s a day")
    elif rule.rolling:
        template = gettext_noop("%(amount)s in any %(days)s days")
    elif (first, days, len(rule.windows)) == (ward.start, ward.days, 1):
        template = gettext_noop("%(amount)s in the period")
    elif days == 7:
        template = gettext_noop("%(amount)s a week")
    else:
        template = gettext_noop("%(amount)s in %(days)s days")
    return say(template, amount=amount, days=days)


def _amount(rule: Count | Run) -> Text:
    if rule.unit == "minutes":
        return _limit(rule)
    template = gettext_noop("no %(what)s") if rule.most == 0 else gettext_noop("%(limit)s %(what)s")
    if (rule.least if rule.most is None else rule.most) == 1 and not rule.weekend:
        template = gettext_noop("%(what)s: %(limit)s")
    return say(template, limit=_limit(rule), what=what_is_counted(rule))


def _limit(rule: Count | Run | GroupCover) -> Text:
    show = duration if isinstance(rule, Count) and rule.unit == "minutes" else int
    if rule.most is None:
        return say(gettext_noop("at least %(least)s"), least=show(rule.least))
    if not rule.least:
        return say(gettext_noop("at most %(most)s"), most=show(rule.most))
    if rule.least == rule.most:
        return say(gettext_noop("exactly %(most)s"), most=show(rule.most))
    return say(gettext_noop("%(least)s to %(most)s"), least=show(rule.least), most=show(rule.most))
