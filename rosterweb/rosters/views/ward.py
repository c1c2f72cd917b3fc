from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from rosterweb.hours.models import TimeEntry
from rosterweb.refusal import Refusal
from rosterweb.rosters.differences import list_changes
from rosterweb.rosters.flags import list_flags
from rosterweb.rosters.grid import build_grid
from rosterweb.rosters.grid.in_force import build_grid_in_force
from rosterweb.rosters.grid.marks import Marks
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import Review, misfits, review_in_force
from rosterweb.wards.access import EVERYONE, ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.periods import Period


@ward_view(*EVERYONE)
def start(request: HttpRequest, visit: Visit) -> HttpResponse:
    this_period = visit.ward.this_period()
    periods = visit.ward.versions.filter(period__gte=this_period).order_by("period")
    period = periods.values_list("period", flat=True).first() or this_period
    mine = visit.nurse and not visit.makes_rosters
    return redirect("rosters:mine" if mine else "rosters:period", visit.ward.slug, period)


@ward_view(*EVERYONE)
def ward_roster(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    version = Version.objects.in_force(visit.ward, period)
    context: dict[str, object] = {"period": period, "version": version}
    if version is None:
        return render(request, "rosters/period.html", context)
    marks = Marks(visit.ward, version.problem)
    if visit.makes_rosters:
        try:
            review = review_in_force(version)
            marks = _marks_today(version, review)
            changed = misfits(version, review)
            faults = list(dict.fromkeys([*changed, *review.open_shifts]))
            context |= {"review": review, "misfits": changed, "faults": faults}
        except Refusal as refusal:
            context["refusal"] = refusal
    _mark_version(visit, version, marks)
    context |= {
        "grid": build_grid_in_force(version, marks, detailed=visit.makes_rosters),
        "versions": _versions_of(version),
        "is_over": period < visit.ward.this_period(),
    }
    return render(request, "rosters/period.html", context)


@ward_view(*ROSTER_MAKERS)
def past_version(request: HttpRequest, visit: Visit, period: Period, number: int) -> HttpResponse:
    version = get_object_or_404(visit.ward.versions, period=period, number=number)
    marks = Marks(visit.ward, version.problem)
    _mark_version(visit, version, marks)
    context = {
        "period": period,
        "version": version,
        "grid": build_grid(visit.ward, version.roster, marks, version.score),
        "versions": _versions_of(version),
        "changes": list_changes(visit.ward, version.previous, version) if version.previous else [],
    }
    return render(request, "rosters/version.html", context)


def _marks_today(version: Version, review: Review) -> Marks:
    period = version.period
    marks = Marks(version.ward, version.problem, review.problem)
    # The grid shows the ward's own work from the record, which leaves that on other wards.
    entries = TimeEntry.objects.filter(
        nurse__ward=version.ward, date__range=(period.first_day, period.last_day)
    )
    own = {*entries.values_list("name", flat=True), *(one.name for one in review.problem.shifts)}
    return marks.violations(review).flags(list_flags(review)).commitments(review.problem, own)


def _mark_version(visit: Visit, version: Version, marks: Marks) -> None:
    if visit.makes_rosters:
        marks.unmet(version.score)
    if version.previous:
        marks.changes(version.roster, version.previous, _("Changed. It was: %(shift)s"))


def _versions_of(version: Version) -> QuerySet[Version]:
    versions = version.ward.versions.filter(period=version.period).order_by("-number")
    return versions.select_related("published_by").defer("rows", "ward_file")
