"""The guided path from a new ward to its first roster."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.wards.access import Visit
from rosterweb.wards.models import Access, Contract, Cover, Ward


@dataclass(frozen=True)
class Step:
    label: str
    done: bool
    url: str
    # What to do, while the step is not done.
    hint: str
    optional: bool = False


def is_being_set_up(ward: Ward) -> bool:
    return not (ward.versions.filter(imported=False).exists() or ward.fronts.exists())


def setup_steps(visit: Visit) -> list[Step]:
    ward, period = visit.ward, visit.ward.this_period()

    def url(route: str, *args: object) -> str:
        return reverse(route, args=[ward.slug, *args])

    def planners(route: str, *args: object) -> str:
        """An admin who is no planner has to appoint one first."""
        return url(route, *args) if visit.is_planner else url("administration:access")

    wanted = Cover.objects.filter(
        Q(count__gt=0) | Q(maximum__gt=0) | Q(no_maximum=True), shift__in=ward.shifts.in_numbers()
    )
    contracts = Contract.objects.filter(nurse__ward=ward).exclude(ends_on__lt=ward.today())
    working = ward.nurses.filter(pk__in=contracts.values("nurse"))
    staffed, locked_out = working.exists(), working.filter(user=None).count()
    accounts_hint = ngettext(
        "%(count)s nurse has no account, so cannot enter wishes or see the roster.",
        "%(count)s nurses have no account, so cannot enter wishes or see the roster.",
        locked_out,
    ) % {"count": locked_out}
    has_planner = ward.memberships.filter(access=Access.PLANNER, user__is_active=True).exists()
    has_begun = not is_being_set_up(ward)
    return [
        Step(
            _("Set up the shifts"),
            ward.shifts.exists(),
            url("administration:shifts"),
            _("Say when each shift starts and ends."),
        ),
        Step(
            _("Bring in the staff list"),
            staffed,
            url("administration:staff" if staffed else "sheets:staff"),
            _("From your spreadsheet, or one by one."),
        ),
        Step(
            _("Set the cover"),
            wanted.exists(),
            url("administration:cover"),
            _("Say how many people each shift needs."),
        ),
        Step(
            _("Import the roster for %(period)s") % {"period": period.label},
            has_begun or ward.versions.filter(period=period).exists(),
            planners("sheets:roster", period),
            _("Optional. The next roster then gives rest after this one's last shifts."),
            optional=True,
        ),
        Step(
            _("Generate the first roster"),
            has_begun and has_planner,
            planners("planning:period", ward.next_period()),
            _("It takes two minutes at most.") if visit.is_planner else _("This needs a planner."),
        ),
        Step(
            _("Give every nurse an account"),
            staffed and not locked_out,
            url("administration:access"),
            accounts_hint if staffed else _("Add the staff first."),
        ),
    ]


def checklist_context(visit: Visit) -> dict[str, Any]:
    """The context of administration/checklist_card.html and next_step.html."""
    steps = setup_steps(visit)
    left = [step for step in steps if not step.done]
    return {"setup_steps": steps, "setup_done": len(steps) - len(left), "setup_left": left}
