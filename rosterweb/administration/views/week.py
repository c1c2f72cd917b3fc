"""The ward's week, now and on earlier dates."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from rosterweb.administration.dated.timeline import week_timeline
from rosterweb.administration.editing import chosen_spell, edit, posted, settings_view, url_of
from rosterweb.administration.forms.week import FormerWeekForm, WeekForm
from rosterweb.administration.week_wording import country_differences, describe_week_values
from rosterweb.wards.access import Visit


@settings_view("week")
def week(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward = visit.ward
    return edit(
        request,
        visit,
        WeekForm(posted(request), ward),
        back=request.path,
        template="week",
        differences=country_differences(ward),
        weeks=[
            (spell, list(describe_week_values(spell.values, only_in_force=True)))
            for spell in week_timeline(ward).spells()
        ],
    )


@settings_view("week")
def former_week(request: HttpRequest, visit: Visit) -> HttpResponse:
    ward = visit.ward
    form = FormerWeekForm(posted(request), ward, chosen_spell(request, week_timeline(ward)))
    title, back = _("Correct an earlier week"), url_of(ward, "week")
    return edit(request, visit, form, title=title, back=back, template="former_week_form")
