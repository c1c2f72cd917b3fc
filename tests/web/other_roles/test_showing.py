from icalendar import Calendar

from rosterweb.absences.effect import weigh_leave
from rosterweb.payroll.table import payroll_table
from rosterweb.planning.outlook import count_period
from rosterweb.rosters.duties import crews_today
from rosterweb.rosters.feed import write_feed
from rosterweb.rosters.own_period import describe_own_period
from rosterweb.rosters.review import review_period
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.charge import charge_role_of
from tests.web.factories import MARCH
from tests.web.other_roles.helpers import (
    CHARGE,
    FILLED_DAY,
    OFFICE_DAY,
    give_second_position,
    shifts_in,
    with_work,
)
from tests.web.rosters.helpers import give_leave, march, publish
from tests.web.swaps.helpers import give_everyone_an_account

PAGE = "/wards/east/roster/2027-03/"


def hand_over(mixed, day):
    """The two on that day shift change places, and so who is in charge."""
    leader, other = mixed.holder(day, CHARGE), mixed.holder(day, "general")
    rows = with_work(with_work(mixed.rows, leader, day, general="D"), other, day, in_charge="D")
    publish(mixed.ward, rows=rows, replaces=1, reason="Handover", as_correction=True)


def test_a_nurse_has_one_row_with_every_shift_and_one_total(mixed, sign_in):
    give_second_position(mixed, march(FILLED_DAY))
    publish(mixed.ward, rows=mixed.rows)
    planner = sign_in("planner")

    for reply in (planner.get(PAGE), planner.get(f"{PAGE}print/")):
        grid = reply.context["grid"]
        assert [len(team.rows) for team in grid.teams if team.rows] == [9, 1]
        assert shifts_in(mixed.rows) == {
            (row.nurse, one.role.code, day, one.shift.code)
            for row in grid.rows
            for day, cell in enumerate(row.cells, 1)
            for one in cell.work
        }
        for mark in ("D<small>★</small>", "D<small>HCA</small>", "Working as Care assistant"):
            assert mark in reply.text
    assert reply.text.count('class="team"') == 2
    row = next(r for r in planner.get(PAGE).context["grid"].rows if r.nurse == mixed.spare.key)
    assert row.figures.worked == (6 + 8 + 3) * 60


def test_cover_counts_the_one_in_charge_once_and_no_office_day(version, sign_in):
    general = sign_in("planner").get(PAGE).context["grid"].teams[0]
    assert [(row.label, row.cells[OFFICE_DAY - 1].people) for row in general.cover] == [
        ("On duty: Day", 2),
        ("On duty: Night", 1),
        ("In charge: Day", 1),
    ]


def test_every_role_and_the_office_day_are_paid(mixed, version):
    assert describe_own_period(mixed.spare, MARCH, version).figures.worked == (6 + 8) * 60
    totals = {row[1]: row[2] for row in payroll_table(version.ward, version.period)[1:]}
    # The night of the 31st runs into April, and that of the 27th loses an hour.
    assert sum(totals.values()) == 31 * 3 * 8 + 2 * 8 + 6 - 6 - 1
    assert totals["Spare"] == 6 + 8


def test_a_nurse_sees_their_roles_and_cannot_offer_an_office_day(mixed, version, client):
    give_everyone_an_account(mixed.ward)
    mixed.spare.refresh_from_db()
    client.force_login(mixed.spare.user)
    page = client.get(f"{PAGE}mine/").text
    assert '<span class="badge">Care assistant</span>' in page
    assert f"/2027-03/{FILLED_DAY}/hca/" in page
    assert "Office" in page
    assert f"/2027-03/{OFFICE_DAY}/" not in page


def test_todays_list_starts_with_who_is_in_charge(mixed, version, time_machine, sign_in):
    hand_over(mixed, FILLED_DAY)
    time_machine.move_to(f"2027-03-{FILLED_DAY} 10:00 +0000")
    _day, crew = crews_today(mixed.ward)[0]
    assert [one.name for _name, one in crew] == ["Day (In charge)", "Day", "Day (Care assistant)"]
    assert "★</span> In charge" in sign_in("planner").get("/wards/east/").text


def test_taking_charge_is_one_change_in_the_notice_and_the_same_event(mixed, version):
    give_everyone_an_account(mixed.ward)
    other = mixed.holder(5, "general")

    def event():
        events = Calendar.from_ical(write_feed(other)).walk("VEVENT")
        (found,) = (one for one in events if one.start.date() == march(5))
        return found

    before = event()
    hand_over(mixed, 5)
    assert (event()["uid"], event()["summary"]) == (before["uid"], "Day (In charge)")
    assert mixed.ward.notices.get(user=other.user).text == (
        "Fri 5 Mar: now Day (In charge) 08:00–16:00, was Day 08:00–16:00"
    )


def test_messages_call_a_role_by_its_name(mixed):
    rows = with_work(mixed.rows, mixed.spare, FILLED_DAY)
    assert "Care assistant" in review_period(mixed.ward, MARCH, rows).open_shifts[0]


def test_no_two_roles_share_a_mark(ward):
    for code, name in (("gen", "Generic"), ("x", "Gene"), ("long", "gen"), ("y", "Gene 2")):
        charge_role_of(ward.roles.create(code=code, name=name))
    tags = [look.tag.casefold() for look in look_up_roles(ward).values()]
    assert len(set(tags)) == len(tags)


def test_being_in_charge_counts_in_its_roles_hours_and_people(mixed):
    outlook = count_period(mixed.ward, build_ward_file(mixed.ward, MARCH))
    assert outlook.other_duties == ["Office"]
    assert [(role.name, role.needed // 60) for role in outlook.roles] == [
        ("General", 31 * 3 * 8 - 1),
        ("Care assistant", 16),
    ]
    (day,) = weigh_leave(give_leave(mixed.spare, march(FILLED_DAY))).dates
    assert {role.role: (role.left, role.needed) for role in day.roles} == {
        "General": (8, 3),
        "Care assistant": (9, 4),
        "In charge": (8, 3),
    }
