"""Pieces that many of the solver's sentences share."""

from solver.text import Text, gettext_noop


def say(template: str, **values: object) -> Text:
    return Text(template, values)


def duration(minutes: int) -> Text:
    hours, rest = divmod(minutes, 60)
    if rest:
        return say(gettext_noop("%(hours)s h %(minutes)s min"), hours=hours, minutes=rest)
    return say(gettext_noop("%(hours)s h"), hours=hours)
