"""What the settings pages share: access, saving a form, and confirming a deletion."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import ProtectedError, RestrictedError
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.administration.checklist import checklist_context, is_being_set_up
from rosterweb.administration.dated.timeline import Spell, Timeline
from rosterweb.administration.soundness import checked_change
from rosterweb.refusal import Refusal
from rosterweb.rules.mentions import rules_mentioning
from rosterweb.rules.names import Names
from rosterweb.rules.wording import sentence
from rosterweb.wards.access import AnyView, Visit, ward_view
from rosterweb.wards.models import Access, Ward

# Each key is also the name of the tab's route.
TABS = {
    "overview": gettext_lazy("Overview"),
    "ward": gettext_lazy("Ward"),
    "week": gettext_lazy("Week"),
    "periods": gettext_lazy("Periods"),
    "shifts": gettext_lazy("Shifts and roles"),
    "cover": gettext_lazy("Cover"),
    "rules": gettext_lazy("Rules"),
    "staff": gettext_lazy("Staff"),
    "access": gettext_lazy("Access"),
    "holidays": gettext_lazy("Holidays"),
    "history": gettext_lazy("History"),
}


def settings_view(tab: str) -> Callable[[AnyView], AnyView]:
    """A view for admins under a tab. A POST holds the ward's lock, so its checks stay true."""

    def decorate(view: AnyView) -> AnyView:
        @ward_view(Access.ADMIN)
        @wraps(view)
        def locked(request: HttpRequest, visit: Visit, **kwargs: Any) -> HttpResponseBase:
            request.settings_tabs = [  # type: ignore[attr-defined]
                {"label": label, "url": url_of(visit.ward, key), "current": key == tab}
                for key, label in TABS.items()
            ]
            if request.method != "POST":
                if tab != "overview" and is_being_set_up(visit.ward):
                    request.setup = checklist_context(visit)  # type: ignore[attr-defined]
                return view(request, visit, **kwargs)
            with transaction.atomic():
                visit.ward.lock()
                visit.ward.refresh_from_db()
                return view(request, visit, **kwargs)

        return locked

    return decorate


def url_of(ward: Ward, route: str, *args: object) -> str:
    return reverse(f"administration:{route}", args=[ward.slug, *args])


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def chosen_spell(request: HttpRequest, timeline: Timeline) -> Spell:
    """The one that holds on the date in the address, or else the first."""
    try:
        return timeline.spell_on(date.fromisoformat(request.GET.get("on", "")))
    except ValueError:
        return timeline.spells()[0]


def edit(
    request: HttpRequest,
    visit: Visit,
    form: BaseForm,
    *,
    back: str,
    then: Callable[[Any], str] | None = None,
    template: str = "form",
    **context: object,
) -> HttpResponse:
    """Show the form or save it. Saving leads `back`, or to `then(what the form saved)`.

    A form may have `notes` and `warnings`, which say what saving it did.
    """
    refusal = None
    if form.is_valid():
        try:
            with checked_change(visit.ward):
                saved = form.save()  # type: ignore[attr-defined]
        except Refusal as refused:
            refusal = refused
        else:
            messages.success(request, " ".join([_("Saved."), *getattr(form, "notes", ())]))
            for warning in getattr(form, "warnings", ()):
                messages.warning(request, warning)
            return redirect(then(saved) if then else back)
    context |= {"form": form, "back": back, "refusal": refusal}
    return render(request, f"administration/{template}.html", context)


def delete(
    request: HttpRequest,
    visit: Visit,
    item: Any,
    *,
    back: str,
    goes_with_it: Iterable[str] = (),
    obstacle: str = "",
    remove: Callable[[Any], object] | None = None,
) -> HttpResponse:
    """Ask before deleting `item`, or say which `obstacle` prevents it."""
    name, refusal = str(item), Refusal(obstacle) if obstacle else None
    if request.method == "POST" and not refusal:
        try:
            with checked_change(visit.ward):
                (remove or type(item).delete)(item)
        except (ProtectedError, RestrictedError):
            refusal = Refusal(_("This is still in use, so it was not deleted."))
        except Refusal as refused:
            refusal = refused
        else:
            messages.success(request, _("Deleted: %(name)s.") % {"name": name})
            return redirect(back)
    goes_with_it = [*goes_with_it, *_rules_touched(item, Names(visit.ward))]
    context = {"name": name, "back": back, "goes_with_it": goes_with_it, "refusal": refusal}
    return render(request, "administration/delete.html", context)


def _rules_touched(item: Any, names: Names) -> Iterator[str]:
    for entry, stays in rules_mentioning(item):
        words = _("Its part in the rule “%(rule)s”") if stays else _("The rule “%(rule)s”")
        yield words % {"rule": sentence(entry.rule, entry.holder, names)}
