"""A ward's week in sentences, and where it or its holidays differ from its country's."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from rosterweb.administration.dated.timeline import Values
from rosterweb.administration.forms.fields import write_hours
from rosterweb.rules.mentions import holders_of
from rosterweb.rules.names import Names
from rosterweb.rules.weekends import names_weekend_days
from rosterweb.rules.wording import sentence
from rosterweb.rules.wording.parts import all_of, duration
from rosterweb.wards.countries import SHORT_EVES, needs_region, usual_week
from rosterweb.wards.models import Ward, Weekday


def weekday_names(weekdays: Iterable[int]) -> str:
    return all_of(Weekday(weekday).label for weekday in weekdays)


def describe_week_values(values: Values, *, only_in_force: bool = False) -> Iterator[str]:
    """A sentence for each value that is given. `only_in_force` skips the options that are off."""
    if "minutes" in values:
        yield _("A full-time week is %(hours)s hours.") % {"hours": write_hours(values["minutes"])}
    if "week_starts" in values:
        yield _("The week begins on %(day)s.") % {"day": Weekday(values["week_starts"]).label}
    if "weekend" in values:
        yield _("The weekend is %(days)s.") % {"days": weekday_names(values["weekend"])}
    switches = {
        "holidays_lower_hours": (
            _("Hours are owed by plain weeks."),
            _("Hours are owed by working days."),
        ),
        "free_day_holidays_lower_hours": (
            _("A bank holiday at the weekend does not lower the hours."),
            _("A bank holiday at the weekend lowers the hours too."),
        ),
        "short_eves": (
            _("The day before a bank holiday is a full day."),
            _("The day before a bank holiday is an hour shorter."),
        ),
    }
    for name, sentences in switches.items():
        if name in values and (
            not only_in_force
            or name == "holidays_lower_hours"
            or (values[name] and values["holidays_lower_hours"])
        ):
            yield sentences[values[name]]
    if "night_start" in values:
        yield _("A night shift has at least %(length)s between %(start)s and %(end)s.") % {
            "length": duration(values["least_night_minutes"]),
            "start": f"{values['night_start']:%H:%M}",
            "end": f"{values['night_end']:%H:%M}",
        }


def country_differences(ward: Ward) -> list[str]:
    usual, week = usual_week(ward.country, ward.region, ward.today()), ward.week
    found = []
    if tuple(usual["weekend"]) != week.weekend:
        words = _("In the ward's country the weekend is %(usual)s, but the ward's is %(own)s.")
        days = {"usual": weekday_names(usual["weekend"]), "own": weekday_names(week.weekend)}
        found.append(words % days)
    if not week.holidays_lower_hours:
        return found
    if usual["free_day_holidays_lower_hours"] and not week.free_day_holidays_lower_hours:
        found.append(_("In the ward's country a bank holiday on a Saturday lowers the hours too."))
    if ward.country in SHORT_EVES and not week.short_eves:
        found.append(
            _("In the ward's country the day before a bank holiday is usually an hour shorter.")
        )
    return found


def options_left_behind(ward: Ward, former_country: str) -> list[str]:
    """Those that the ward has from the country that it has left."""
    former = usual_week(former_country, "", ward.today()) | {
        "short_eves": former_country in SHORT_EVES
    }
    options = ("free_day_holidays_lower_hours", "short_eves")
    kept = {name: True for name in options if former[name] and getattr(ward, name)}
    still = _("This still holds: %(option)s")
    return [still % {"option": words} for words in describe_week_values(kept)]


def rules_naming_weekend(ward: Ward) -> list[str]:
    names = Names(ward)
    return [
        sentence(rule, holder, names)
        for holder in holders_of(ward.pk)
        for rule in holder.rules.get("list") or ()
        if names_weekend_days(rule, ward.week)
    ]


def lacks_region(ward: Ward) -> bool:
    return not ward.region and needs_region(ward.country, ward.today().year)
