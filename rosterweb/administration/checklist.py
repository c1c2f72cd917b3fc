"""What a ward still needs before its first roster."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.administration.editing import url_of
from rosterweb.wards.models import Access, Contract, Cover, Ward


@dataclass(frozen=True)
class Step:
    label: str
    done: bool
    url: str
    # What to do, while the step is not done.
    hint: str


def setup_steps(ward: Ward) -> list[Step]:
    wanted = Cover.objects.filter(Q(count__gt=0) | Q(maximum__gt=0), shift__ward=ward)
    contracts = Contract.objects.filter(nurse__ward=ward).exclude(ends_on__lt=ward.today())
    working = ward.nurses.filter(pk__in=contracts.values("nurse"))
    staffed, locked_out = working.exists(), working.filter(user=None).count()
    accounts_hint = ngettext(
        "%(count)s nurse has no account, so cannot enter wishes or see the roster.",
        "%(count)s nurses have no account, so cannot enter wishes or see the roster.",
        locked_out,
    ) % {"count": locked_out}
    return [
        Step(
            _("Set up the shifts"),
            ward.shifts.exists(),
            url_of(ward, "shifts"),
            _("Say when each shift starts and ends."),
        ),
        Step(
            _("Set the cover"),
            wanted.exists(),
            url_of(ward, "cover"),
            _("Say how many people each shift needs."),
        ),
        Step(
            _("Add staff and their contracts"),
            staffed,
            url_of(ward, "staff"),
            _("Only nurses with a contract are put on a roster."),
        ),
        Step(
            _("Give every nurse an account"),
            staffed and not locked_out,
            url_of(ward, "access"),
            accounts_hint if staffed else _("Add the staff first."),
        ),
        Step(
            _("Choose a planner"),
            ward.memberships.filter(access=Access.PLANNER, user__is_active=True).exists(),
            url_of(ward, "access"),
            _("A planner makes and publishes the roster."),
        ),
    ]


def checklist_context(ward: Ward) -> dict[str, Any]:
    """The context of administration/checklist_card.html."""
    steps = setup_steps(ward)
    done = sum(step.done for step in steps)
    return {"setup_steps": steps, "setup_done": done, "setup_complete": done == len(steps)}
