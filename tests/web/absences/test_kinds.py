from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from rosterweb.wishes.leave import record_leave
from rosterweb.wishes.wording import NOON
from tests.web.rosters.helpers import publish
from tests.web.sheets.helpers import apply, as_csv, asked, read
from tests.web.wishes.helpers import march

KINDS = "/wards/east/settings/absence-kinds/"
STUDY = {"name": "Study", "code": "ST", "credit": "fixed", "fixed_minutes": "7,5", "in_use": "on"}
DAYS = ["Name", *range(1, 32)]


def test_a_kind_is_added_changed_and_retired_and_the_past_stays(ward, nurse, sign_in):
    admin = sign_in("admin")
    bad = {"code": ["n", "day", "al", "S-"], "name": ["sick LEAVE", "UA"], "fixed_minutes": [""]}
    for name, value in ((key, one) for key in bad for one in bad[key]):
        page = admin.post(f"{KINDS}new/", STUDY | {name: value})
        assert set(page.context["form"].errors) == {name}
    admin.post(f"{KINDS}new/", STUDY)
    leave = record_leave(nurse, "study", march(1), march(1), "", None)
    url = f"{KINDS}{leave.kind_id}/"

    admin.post(f"{url}edit/", STUDY | {"credit": "unpaid", "illness": "on", "in_use": ""})

    leave.refresh_from_db()
    assert (leave.credit, leave.fixed_minutes) == ("fixed", 450)
    assert (leave.kind.credit, leave.kind.illness) == ("unpaid", False)
    assertNotContains(admin.get("/wards/east/leave/record/"), "Study")
    assertContains(admin.post(f"{url}delete/"), "Absences have this kind")
    leave.delete()
    admin.post(f"{url}delete/")
    assert ward.absence_kinds.count() == 4


def test_the_usual_kinds_stay_what_they_are(ward, sign_in):
    admin, kinds = sign_in("admin"), list(ward.absence_kinds.all())
    assertContains(admin.post(f"{KINDS}{kinds[0].pk}/delete/"), "Every ward has this kind")

    for kind in kinds:
        data = {"name": kind, "code": kind.code, "credit": "share", "illness": not kind.illness}
        page = admin.post(f"{KINDS}{kind.pk}/edit/", data)

    assertContains(page, "last kind that can be chosen")
    assert list(ward.absence_kinds.values_list("name", "illness", "in_use")) == [
        ("", kind.key == "sick", kind == kinds[-1]) for kind in kinds
    ]


def test_colleagues_see_neither_kind_nor_code(ward, sign_in):
    publish(ward)
    ward.absence_kinds.create(key="gout", code="QZX", name="Gouty", illness=True)
    record_leave(ward.nurses.last(), "gout", march(1), march(9), "", None)
    colleague = sign_in("nurse")

    for name in ("rosters:period", "sheets:print", "wishes:calendar"):
        page = colleague.get(reverse(name, args=["east", "2027-03"]))
        assertNotContains(page, "Gouty")
        assertNotContains(page, "QZX")
    assert not any("Gouty" in str(notice) for notice in ward.notices.values())


def test_grids_name_a_kind_by_code_or_name_unless_a_shift_has_it(ward, nurse):
    ward.absence_kinds.create(key="study", code="ST", name="Study day")
    ward.absence_kinds.create(key="old", code="OLD", name="Old", in_use=False)
    ward.shifts.create(code="SL", name="Seminar", start="09:00", end="15:00", other_duty=True)
    content = as_csv([DAYS, [nurse.name, "st", "STUDY DAY", "SL", "old"]])

    assert asked(read("wishes", ward, content)) == ["wish:sl", "wish:old"]
    assert asked(read("roster", ward, content)) == ["shift:old"]
    apply("roster", ward, content, {"shift:old": "off"})

    assert list(nurse.leave.values_list("kind__key", "last_day")) == [("study", march(2))]
    assert ward.drafts.get().rows[0]["shifts"][:3] == [None, None, "SL"]


def test_an_import_adds_illness_inside_leave_and_keeps_a_half_day(ward, nurse):
    record_leave(nurse, "annual", march(1), march(3), "", None, ends_at=NOON)
    content = as_csv([DAYS, [nurse.name, "AL", "SL", "AL"]])

    assert apply("wishes", ward, content) == {"added": 1, "unchanged": 1, "skipped": 1}
    assert apply("wishes", ward, content) == {"unchanged": 1, "skipped": 1}
    assert [leave.days for leave in nurse.leave.all()] == [2.5, 1]
