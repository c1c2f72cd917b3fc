import json
from datetime import date
from decimal import Decimal
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Contract
from tests.web.sheets.helpers import STAFF, apply, as_csv, asked, read, with_column


def contracts_of(ward, number):
    held = Contract.objects.filter(nurse__ward=ward, nurse__staff_number=number)
    return list(held.values_list("role__code", "fte", "starts_on", "ends_on"))


def test_a_second_row_is_a_second_position_and_a_second_import_changes_nothing(ward):
    assert apply("staff", ward, as_csv(STAFF)) == {"added": 4}
    entries = ward.audit_entries.count()

    assert apply("staff", ward, as_csv(STAFF)) == {"unchanged": 4}

    assert ward.audit_entries.count() == entries
    assert contracts_of(ward, "00562") == [
        ("general", Decimal("0.75"), date(2021, 11, 25), None),
        ("theatre", Decimal("0.25"), date(2023, 1, 16), None),
    ]


def test_a_later_contract_ends_the_earlier_and_keeps_its_limits(ward):
    apply("staff", ward, as_csv(STAFF))
    earlier = Contract.objects.get(nurse__staff_number="00417")
    Contract.objects.filter(pk=earlier.pk).update(all_shifts=False)
    earlier.shifts.add(ward.shifts.get(code="D"))
    content = as_csv([*STAFF[:2], [*STAFF[1][:4], "0.5", "2027-04-01"]])

    assert apply("staff", ward, content) == {"unchanged": 1, "added": 1}
    assert apply("staff", ward, content) == {"unchanged": 2}

    assert [held[3] for held in contracts_of(ward, "00417")] == [date(2027, 3, 31), None]
    later = Contract.objects.get(starts_on=date(2027, 4, 1))
    assert (later.all_shifts, later.shifts.get().code) == (False, "D")


def test_numbers_that_lost_their_zeros_are_the_same_people(ward):
    apply("staff", ward, as_csv(STAFF))

    content = as_csv(with_column(STAFF, "Staff number", ["417", "562", "562", "808"]))

    assert apply("staff", ward, content) == {"unchanged": 4}


def test_unknown_columns_and_roles_are_asked_about_once(ward):
    content = as_csv([["Asmuo", "Krūvis", "Role"], ["Ona Testė", "0,5", "Aide"]])
    assert asked(read("staff", ward, content)) == ["column:asmuo", "column:krūvis"]
    answers = {"column:asmuo": "name", "column:krūvis": "fte"}
    assert asked(read("staff", ward, content, answers)) == ["role:aide"]

    assert apply("staff", ward, content, answers | {"role:aide": "new"}) == {"added": 1}

    assert apply("staff", ward, content) == {"unchanged": 1}
    assert ward.nurses.get(name="Ona Testė").contracts.get().role.name == "Aide"


def test_a_near_miss_name_is_never_matched_silently(ward):
    apply("staff", ward, as_csv(STAFF))
    content = as_csv([["Name", "Role", "FTE"], ["Pavyzde Ruta", "general", "0.8"]])

    (question,) = read("staff", ward, content).interview.unanswered
    nurse = ward.nurses.get(staff_number="00417")

    assert apply("staff", ward, content, {question.key: nurse.key}) == {"changed": 1}
    assert nurse.contracts.get().fte == Decimal("0.8")


def test_a_failure_in_the_last_row_leaves_nothing(ward):
    rows = [["Name", "Role", "FTE", "End date"], ["Ann", "general", "1", ""]]
    work = read("staff", ward, as_csv([*rows, ["Bo", "general", "1", "2020-01-01"]]))

    with pytest.raises(Refusal, match="Row 3"):
        work.apply()

    assert ward.nurses.count() == 8


def upload(client, content):
    file = SimpleUploadedFile("staff.csv", content)
    return client.post("/wards/east/settings/staff/import/", {"file": file}, follow=True)


def test_the_preview_changes_nothing_and_the_import_does_what_it_showed(ward, sign_in):
    admin = sign_in("admin")
    preview = upload(admin, as_csv(STAFF))
    assert "4 to add" in preview.text
    assert ward.nurses.count() == 8

    address, fields = preview.request["PATH_INFO"], {"previewed": preview.context["previewed"]}
    assert "Imported: 4 added" in admin.post(address, fields, follow=True).text
    assert "already imported" in admin.post(address, fields, follow=True).text
    assert (ward.nurses.count(), ward.uploads.count()) == (11, 0)


def test_a_preview_that_is_out_of_date_is_not_imported(ward, sign_in):
    admin = sign_in("admin")
    preview = upload(admin, as_csv(STAFF))
    ward.nurses.create(staff_number="00417", name="Rūta Else")

    fields = {"previewed": preview.context["previewed"]}
    reply = admin.post(preview.request["PATH_INFO"], fields, follow=True)

    assert "the preview has changed" in reply.text
    assert ward.nurses.get(staff_number="00417").name == "Rūta Else"


def run_command(tmp_path, content, *options):
    (tmp_path / "file").write_bytes(content)
    output = StringIO()
    arguments = ["staff", "east", str(tmp_path / "file"), *options]
    call_command("import_sheet", *arguments, stdout=output, stderr=StringIO())
    return output.getvalue()


def test_the_command_previews_equal_content_equally_and_then_imports(ward, tmp_path):
    printed = run_command(tmp_path, as_csv(STAFF), "--preview")
    assert printed == run_command(tmp_path, as_csv([["Title"], *STAFF], "utf-16"), "--preview")
    assert json.loads(printed)[0]["staff_number"] == "00417"
    assert ward.nurses.count() == 8

    assert "4 added" in run_command(tmp_path, as_csv(STAFF))


def test_the_command_prints_a_question_with_the_flag_that_answers_it(ward, tmp_path):
    content = as_csv(with_column(STAFF, "Start date", ["03/04/2027"] * 4))

    with pytest.raises(CommandError, match=r"(?s)F2.*--answer dates=dmy  3 April 2027"):
        run_command(tmp_path, content)

    assert "4 added" in run_command(tmp_path, content, "--answer", "dates=dmy")


def test_a_reused_staff_number_does_not_rename_anyone_unasked(ward):
    content = as_csv([STAFF[0], ["001", *STAFF[1][1:]]])

    assert asked(read("staff", ward, content)) == ["rename:2"]
