from datetime import date, time

from rosterweb.payroll.table import payroll_table
from rosterweb.rosters.publishing import record_history
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH
from tests.web.hours.helpers import away, cycling_rows, named, worked
from tests.web.payroll.helpers import APRIL, SICK, TOTAL, export_of
from tests.web.rosters.helpers import march


def test_every_column_follows_what_is_entered_after_publishing(ward):
    a = named(ward, "A")
    ward.absence_kinds.create(key="unpaid", code="UP", name="Unpaid", credit="unpaid")
    away(a, "sick", 14)
    away(a, "annual", 18, 19)
    away(a, "unpaid", 25)
    ward.holidays.create(date=march(15), name="New")
    worked(a, 6, "D", 8, 23, gap=(time(12), time(17)), break_minutes=60)
    worked(a, 3, "OC", 20, 8, like={"on_call": True}, paid_percent=25)
    a.adjustments.create(date=march(31), kind="paid_out", minutes=-90)
    a.adjustments.create(date=march(1), kind="opening", minutes=20)
    a.contracts.update(role=ward.roles.create(code="senior", name="Senior"))

    heading, *rows = payroll_table(ward, MARCH)

    assert list(zip(heading, rows[0], strict=True)) == [
        ("Staff number", "001"),
        ("Name", "A"),
        (TOTAL, 81),
        ("At night (22:00–06:00)", 24.9),
        ("At weekends", 17),
        ("On bank holidays", 8),
        ("On-call hours paid", 3),
        ("Paid absence: Annual leave", 8),
        (SICK, 8),
        ("Paid absence: Other paid leave", 0),
        ("Unpaid absence", 4),
        ("Hours that count this month", 100),
        ("Hours owed", 76),
        ("Overtime paid out", 1.5),
        ("Other adjustments to the balance", 0.33),
        ("Balance of the month", 22.83),
        ("Running balance", 22.83),
    ]
    assert [row[1] for row in rows] == list("ABCDEFGHS")


def test_who_has_a_row_and_who_has_a_balance(ward):
    leaver = ward.nurses.get(duties__date=march(31), duties__code="N")
    for nurse in (leaver, named(ward, "S")):
        nurse.contracts.update(ends_on=march(31))
    leaver.duties.filter(date__gt=march(31)).delete()
    record_history(ward, MONTHS.before(MARCH), cycling_rows(ward, MONTHS.before(MARCH)), by=None)

    april = export_of(ward, APRIL)
    assert "S" not in april
    assert (april[leaver.name][TOTAL], april[leaver.name].get("Hours owed")) == (6, None)
    imported = export_of(ward, MONTHS.before(MARCH))["A"]
    assert imported[TOTAL] > 0
    assert {key for key, value in imported.items() if value is None} == {
        "Hours owed",
        "Balance of the month",
        "Running balance",
    }
    ward.balances_since = date(2027, 4, 1)
    assert export_of(ward)["A"]["Running balance"] is None
