from datetime import time

from rosterweb.payroll.closing import close_period
from tests.web.factories import MARCH, make_user
from tests.web.hours.helpers import APRIL, away, cycling_rows, hours_of, named
from tests.web.rosters.helpers import entry_of, give_leave, march, publish, who_has, with_cell
from tests.web.timesheets.helpers import HOURS, ROSTER, add_study_day, cell_of, day_page, send


def test_staying_late_is_stored_and_flagged_and_can_be_removed(planner, a):
    make_user(a.ward, "nurse")
    refused = send(planner, a, 14, "times", start="08:00", end="09:00", break_minutes=60, note="Hm")
    assert "The break is as long as the duty" in refused.text
    assert 'value="Hm"' in refused.text

    for end in ("18:00", "23:00"):
        send(planner, a, 14, "times", start="08:00", end=end)

    assert hours_of(a)["worked"] == 88 + 7
    (flag,) = planner.get(day_page(a, 14)).context["flags"]
    assert "9 h" in flag
    assert flag in cell_of(planner.get(ROSTER), a, 14).note
    assert [one.message for _nurse, one in planner.get(HOURS).context["flags"]] == [flag]
    assert a.ward.notices.first().title == "Your record for Sun 14 Mar has changed"

    entry = a.time_entries.get()
    planner.post(day_page(named(a.ward, "B"), 14), {"remove": entry.pk})
    assert a.time_entries.exists()
    planner.post(day_page(a, 14), {"remove": entry.pk})
    assert hours_of(a)["worked"] == 88


def test_a_night_begun_after_midnight_lies_on_the_next_date(planner, a):
    for start in ("00:30", "01:00"):
        send(planner, a, 16, "times", start=start, end="06:00")

    assert hours_of(a)["worked"] == 88 - 3
    assert a.time_entries.get(instead_of="").date == march(17)
    assert len(planner.get(day_page(a, 16)).context["entries"]) == 2


def test_going_home_ill_credits_the_rest_and_a_colleague_comes_for_it(planner, a):
    spare = named(a.ward, "S")
    assert "not during the shift" in send(planner, a, 14, "home", at="17:00").text

    send(planner, a, 14, "times", start="07:00", end="16:00")
    send(planner, a, 14, "home", at="12:00")
    send(planner, a, 14, "stand_in", colleague=spare.pk)

    assert hours_of(a) == {"owed": 84, "worked": 88 + 1 - 4, "credited": 4}
    assert hours_of(spare)["worked"] == 4
    assert ">S</a>: Day 12:00–16:00" in planner.get(day_page(a, 14)).text


def test_going_home_after_midnight_takes_only_the_rest_of_that_night(planner, a):
    send(planner, a, 8, "home", at="00:00")
    send(planner, a, 16, "home", at="02:00")

    assert hours_of(a) == {"owed": 84, "worked": 88 - 6 - 4, "credited": 6 + 4}
    assert [(one.first_day.day, one.ends_at) for one in a.leave.all()] == [
        (9, time(6)),
        (17, time(6)),
    ]


def test_somebody_else_coming_is_recorded_whole_or_not_at_all(planner, a):
    b, spare = named(a.ward, "B"), named(a.ward, "S")
    # B has the day shift of the 15th too.
    refused = send(planner, a, 15, "stand_in", colleague=b.pk, illness="sick")
    assert "B has this duty on the roster already" in refused.text
    assert not a.leave.exists()
    assert not a.time_entries.exists()

    send(planner, a, 15, "stand_in", colleague=spare.pk, illness="sick", note="Fever")
    send(planner, a, 6, "absent")

    assert hours_of(a) == {"owed": 84, "worked": 72, "credited": 8}
    assert (hours_of(spare)["worked"], spare.time_entries.get().note) == (8, "")


def test_the_day_names_a_rule_that_the_colleague_breaks_by_coming(planner, a):
    spare = named(a.ward, "S")
    send(planner, spare, 13, "call", shift="N")
    assert not planner.get(day_page(a, 14)).context["flags"]

    send(planner, a, 14, "stand_in", colleague=spare.pk)

    assert "S has 2 h of rest" in planner.get(day_page(a, 14)).text


def test_a_shift_that_an_absence_took_asks_for_no_rest(planner, a):
    send(planner, a, 13, "call", shift="N")
    assert planner.get(day_page(a, 13)).context["flags"]
    away(a, "sick", 14)
    assert not planner.get(day_page(a, 13)).context["flags"]


def test_a_call_after_midnight_outranks_the_on_call_that_it_falls_in(ward, on, sign_in):
    ward.shifts.filter(code="N").update(on_call_percent=25)
    publish(ward, rows=cycling_rows(ward))
    a = named(ward, "A")
    on("03-20")
    planner, call = sign_in("planner"), {"shift": "D", "start": "01:00", "end": "03:00"}

    assert send(planner, a, 16, "call", **call).status_code == 200
    send(planner, a, 16, "call", **call, starts_on="2027-03-17")

    assert hours_of(a) == {"owed": 84, "worked": 8 * 8 + 2, "on_call": 3 * 2 - 0.5}


def test_only_another_duty_can_lie_in_the_future(planner, a, on):
    page = planner.get(day_page(a, 22)).text
    assert "Make a correction" in page
    assert "An admin adds them in Settings" in page
    assert "Nothing was recorded" in send(planner, a, 22, "absent").text
    assert "still to come" in send(planner, a, 20, "call", shift="N").text
    assert not a.time_entries.exists()
    assert "still to come" in send(planner, named(a.ward, "G"), 20, "home", at="15:00").text
    assert planner.get(day_page(a, 32)).status_code == 404

    add_study_day(a.ward)
    chosen = {"nurse": a.pk, "day": "2027-04-07"}
    page = planner.get("/wards/east/hours/2027-04/day/", chosen).url
    planner.post(page, {"form": "duty", "duty-shift": "S"})
    send(planner, a, 19, "duty", shift="S", end="11:00")

    assert entry_of(a, APRIL)["commitments"][-1]["paid_minutes"] == 330
    assert hours_of(a)["worked"] == 88 + 2


def test_a_finished_month_takes_facts_but_offers_no_search(ward, on, sign_in):
    rows = cycling_rows(ward)
    publish(ward, rows=with_cell(rows, who_has(ward, rows, 31, "N"), 31, None), open_shifts=1)
    on("04-01", "01:00")
    planner, a = sign_in("planner"), named(ward, "A")
    page = planner.get(ROSTER).text
    assert "This roster has open shifts" in page
    assert "Find repairs" not in page

    on("04-01", "07:00")
    close_period(a.ward, MARCH, by=planner.user)
    send(planner, a, 14, "absent")

    assert "as an adjustment in the next export" in planner.get(day_page(a, 14)).text
    assert hours_of(a)["worked"] == 80


def test_no_study_day_is_planned_into_leave(planner, a):
    add_study_day(a.ward)
    give_leave(a, march(26))

    assert "is away at that time" in send(planner, a, 26, "duty", shift="S").text
    assert not a.time_entries.exists()
