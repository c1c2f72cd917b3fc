"""Uploading a file, and its preview. urls.py gives each kind of import its own access."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterweb.administration.checklist import is_being_set_up
from rosterweb.refusal import Refusal
from rosterweb.sheets.importing import Import
from rosterweb.sheets.models import Upload
from rosterweb.sheets.reading.limits import MEGABYTE, MOST_BYTES, check_size
from rosterweb.wards.access import Visit
from rosterweb.wards.periods import Period

TITLES = {
    "staff": gettext_lazy("Import the staff list"),
    "wishes": gettext_lazy("Import wishes and leave"),
    "roster": gettext_lazy("Import a roster"),
}


def upload(
    request: HttpRequest, visit: Visit, kind: str, period: Period | None = None
) -> HttpResponse:
    context = {"kind": kind, "title": TITLES[kind], "period": period, "route": f"sheets:{kind}"}
    try:
        if request.method == "POST":
            return redirect(_store(request, visit, kind, period or visit.ward.this_period()))
    except Refusal as refusal:
        context["refusal"] = refusal
    return render(request, "sheets/upload.html", context | {"limit": MOST_BYTES // MEGABYTE})


def _store(request: HttpRequest, visit: Visit, kind: str, period: Period) -> Upload:
    file = request.FILES.get("file")
    if file is None:
        raise Refusal(_("Choose a file first."))
    check_size(file.size or 0)
    content = file.read()
    # A file that cannot be opened at all is refused here, where another can be chosen.
    Import(kind, visit.ward, period, content, {})
    own = {"ward": visit.ward, "user": visit.user, "kind": kind}
    Upload.objects.filter(**own).delete()
    return Upload.objects.create(
        **own, period=period, name=(file.name or "")[:255], content=content
    )


def preview(request: HttpRequest, visit: Visit, kind: str, pk: int) -> HttpResponse:
    found = visit.ward.uploads.filter(pk=pk, user=visit.user, kind=kind).first()
    if found is None:
        messages.info(request, _("That file is already imported, or its preview has expired."))
        return redirect(visit.ward)
    if request.method == "POST":
        return _answer_or_import(request, visit, found)
    context: dict[str, object] = {"upload": found, "title": TITLES[kind], "again": _again(found)}
    try:
        context["work"] = work = _read(found)
        context["previewed"] = work.preview() if work.is_settled else None
    except Refusal as refusal:
        context["refusal"] = refusal
    return render(request, "sheets/preview.html", context)


def _answer_or_import(request: HttpRequest, visit: Visit, found: Upload) -> HttpResponse:
    posted = ((name, request.POST[name]) for name in request.POST if name.startswith("answer:"))
    found.answers |= {
        name.removeprefix("answer:"): str(value)
        for name, value in posted
        if "\0" not in f"{name}{value}"
    }
    Upload.objects.filter(pk=found.pk).update(answers=found.answers)
    if "previewed" not in request.POST:
        return redirect(found)
    try:
        work = _read(found)
        if not work.is_settled:
            return redirect(found)
        work.apply(previewed=request.POST.get("previewed", ""))
    except Refusal as refusal:
        messages.error(request, " ".join([refusal.reason, *refusal.details]))
        return redirect(found)
    found.delete()
    done = _("Imported: %(added)d added, %(changed)d changed, %(skipped)d skipped.")
    messages.success(request, done % work.report.counts)
    return redirect(_where_next(visit, found))


def _read(found: Upload) -> Import:
    content = bytes(found.content)
    return Import(found.kind, found.ward, found.period, content, found.answers, found.user)


def _again(found: Upload) -> str:
    period = [] if found.kind == "staff" else [found.period]
    return reverse(f"sheets:{found.kind}", args=[found.ward.slug, *period])


def _where_next(visit: Visit, found: Upload) -> str:
    ward, period = visit.ward, found.period
    if found.kind == "wishes":
        return reverse("wishes:overview", args=[ward.slug, period])
    if found.kind == "roster" and ward.drafts.filter(period=period).exists():
        return reverse("planning:draft", args=[ward.slug, period])
    if visit.is_admin and is_being_set_up(ward):
        return reverse("administration:overview", args=[ward.slug])
    if found.kind == "staff":
        return reverse("administration:staff", args=[ward.slug])
    return reverse("rosters:period", args=[ward.slug, period])
