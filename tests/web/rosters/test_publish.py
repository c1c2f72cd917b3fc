from concurrent.futures import ThreadPoolExecutor
from datetime import date, time
from threading import Barrier

import pytest
from django.db import connection

from rosterweb.refusal import Refusal
from rosterweb.rosters.differences import list_changes
from rosterweb.rosters.duties import list_duties
from rosterweb.rosters.models import Version
from rosterweb.rosters.publishing import version_published
from rosterweb.wards.models import Cover, Ward
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH, make_nurse, make_ward, rotating_rows
from tests.web.rosters.helpers import give_leave, march, publish, who_has, with_cell

pytestmark = pytest.mark.usefixtures("in_february")


def correct(ward, version, rows, **options):
    return publish(
        ward, rows=rows, replaces=version.number, as_correction=True, reason="Cover", **options
    )


def handed_over(ward, rows, day, code, taker):
    return with_cell(with_cell(rows, who_has(ward, rows, day, code), day, None), taker, day, code)


def test_leave_approved_since_the_run_stops_the_roster(ward):
    rows = rotating_rows(ward)
    nurse = who_has(ward, rows, 10, "D")
    give_leave(nurse, march(10))
    with pytest.raises(Refusal, match="breaks a rule") as refused:
        publish(ward, rows=rows)
    assert nurse.name in refused.value.details[0]
    assert "10 Mar" in refused.value.details[0]
    assert not Version.objects.exists()


def test_a_contract_that_has_ended_leaves_open_shifts(ward):
    rows = rotating_rows(ward)
    ward.nurses.first().contracts.update(ends_on=date(2027, 2, 28))
    with pytest.raises(Refusal, match="leaves shifts open"):
        publish(ward, rows=rows)


def test_open_shifts_need_to_be_confirmed_by_number(ward):
    rows = rotating_rows(ward)
    for day in (3, 4):
        rows = with_cell(rows, who_has(ward, rows, day, "N"), day, None)
    with pytest.raises(Refusal, match="leaves shifts open"):
        publish(ward, rows=rows, open_shifts=1)
    assert publish(ward, rows=rows, open_shifts=2).number == 1


def test_a_failure_after_the_insert_publishes_nothing(ward):
    def fail(**_):
        raise RuntimeError

    version_published.connect(fail)
    try:
        with pytest.raises(RuntimeError):
            publish(ward)
    finally:
        version_published.disconnect(fail)
    assert not Version.objects.exists()


def test_of_two_publications_at_once_exactly_one_wins(transactional_db):
    rows, together = rotating_rows(make_ward()), Barrier(2)

    def attempt(_):
        try:
            ward = Ward.objects.get()
            together.wait()
            return publish(ward, rows=rows).number
        except Refusal:
            return 0
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(attempt, range(2))) == [0, 1]


def test_editing_or_removing_a_shift_leaves_a_published_roster_alone(ward):
    nurse = ward.nurses.first()
    before = list_duties(publish(ward), nurse)
    ward.shifts.filter(code="N").update(name="Late", start=time(20))
    ward.shifts.filter(code="D").delete()
    after = list_duties(Version.objects.get(), nurse)
    assert [(d.shift.name, d.start, d.end) for d in after] == [
        (d.shift.name, d.start, d.end) for d in before
    ]


def test_a_version_cannot_be_saved_again(ward):
    with pytest.raises(TypeError):
        publish(ward).save()


def test_a_correction_is_a_new_version_with_a_reason_and_differences(ward):
    first, spare = publish(ward), make_nurse(ward)
    giver = who_has(ward, first.rows, 10, "D")
    rows = handed_over(ward, rotating_rows(ward), 10, "D", spare)
    with pytest.raises(Refusal, match="reason"):
        publish(ward, rows=rows, replaces=1)
    second = correct(ward, first, rows)
    assert (second.number, Version.objects.get(number=1).rows) == (2, first.rows)
    assert [(c.name, c.date, bool(c.after)) for c in list_changes(ward, first, second)] == [
        (giver.name, march(10), False),
        (spare.name, march(10), True),
    ]


def test_a_correction_keeps_the_shifts_and_cover_that_were_published(ward):
    first = publish(ward)
    ward.shifts.filter(code="D").update(start=time(7))
    Cover.objects.update(count=3)
    assert list_changes(ward, first, correct(ward, first, first.rows)) == []


def test_a_correction_is_checked_against_the_next_published_month(ward):
    spare = make_nurse(ward)
    first = publish(ward)
    publish(
        ward,
        MONTHS.after(MARCH),
        handed_over(ward, rotating_rows(ward, MONTHS.after(MARCH)), 1, "D", spare),
    )
    with pytest.raises(Refusal) as refused:
        correct(ward, first, handed_over(ward, first.rows, 31, "N", spare))
    assert spare.name in refused.value.details[0]


def test_a_correction_is_not_blamed_for_the_past_unless_it_changes_it(ward, time_machine):
    spare = make_nurse(ward)
    first = publish(ward)
    time_machine.move_to("2027-03-20 12:00 +0000")
    give_leave(who_has(ward, first.rows, 5, "D"), march(5))
    give_leave(spare, march(12))
    with pytest.raises(Refusal, match="breaks a rule"):
        correct(ward, first, handed_over(ward, first.rows, 12, "D", spare))
    gap_gone_by = with_cell(first.rows, who_has(ward, first.rows, 8, "N"), 8, None)
    assert correct(ward, first, gap_gone_by).number == 2
