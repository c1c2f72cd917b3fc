"""Rules on a ward with its own weekend, and with periods that are not months."""

from datetime import date
from importlib import import_module

import pytest
from django.apps import apps

import solver
from rosterweb.administration.editing import url_of
from rosterweb.administration.rule_editor.examples import find_example
from rosterweb.administration.rule_editor.offer import find_offer
from rosterweb.rules.healthy import HEALTHY
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import READY_MADE
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from tests.web.administration.helpers import solver_view
from tests.web.factories import MARCH
from tests.web.rules.helpers import NO_DEFAULTS, exported, set_rules

WHOLE = HEALTHY["Weekends are worked whole or not at all"]
NIGHT_BEFORE = HEALTHY["No night before a free weekend"]


def is_broken(nurse, rule, shifts):
    """`shifts` are by day of March, whose 5th is a Friday."""
    set_rules(
        nurse, {key: value for key, value in rule.items() if key != "weight"} | {"name": "It"}
    )
    problem = solver_view(nurse.ward)
    row = tuple(shifts.get(day.day) for day in MARCH.dates)
    rows = {(one.id, "general"): row for one in problem.nurses}
    return any(one.rule == "It" for one in solver.score(problem, solver.Roster(rows)).violations)


@pytest.mark.parametrize(
    ("weekend", "rule", "breaking", "keeping"),
    [
        ([4, 5], WHOLE, {5: "D"}, {5: "D", 6: "D"}),
        ([4, 6], WHOLE, {5: "D", 6: "D"}, {5: "D", 7: "D"}),
        ([4, 5], NIGHT_BEFORE, {4: "N"}, {5: "N"}),
        ([4], NIGHT_BEFORE, {4: "N", 6: "D"}, {5: "N"}),
        ([4, 5, 6], NIGHT_BEFORE, {4: "N"}, {4: "N", 7: "D"}),
        (
            [4, 5],
            {"form": "count", "max": 0,
             "dates": {"on": "weekends", "from": "2027-03-06", "every_weeks": 2}},
            {19: "D"},
            {12: "D", 13: "D", 21: "D"},
        ),
    ],
)  # fmt: skip
def test_a_stored_rule_follows_the_weekend(ward, ada, weekend, rule, breaking, keeping):
    ward.weekend = weekend
    set_rules(ward, **NO_DEFAULTS)
    ada.ward = ward
    assert (is_broken(ada, rule, breaking), is_broken(ada, rule, keeping)) == (True, False)


def test_an_upgrade_lets_rules_about_saturday_and_sunday_follow_the_weekend(ward, ada):
    wednesdays = {"form": "count", "max": 0, "dates": {"weekdays": ["wed"]}}
    alternate, office = (
        READY_MADE[key].starting(MARCH.first_day, ward.week)
        for key in ("alternate-weekends", "office-days")
    )
    set_rules(
        ward,
        WHOLE | {"dates": {"weekdays": ["sat"]}},
        NIGHT_BEFORE | {"dates": {"weekdays": ["fri"]}},
        wednesdays,
    )
    set_rules(
        ada,
        alternate | {"dates": {"weekdays": ["sat", "sun"], "from": "2027-03-06", "every_weeks": 2}},
        office | {"dates": {"weekdays": ["mon", "tue", "wed", "thu", "fri"], "on": "workdays"}},
    )
    import_module("rosterweb.wards.migrations.0007_rules_follow_the_weekend").reword_rules(
        apps, None
    )
    ward.refresh_from_db()
    ada.refresh_from_db()
    assert ward.rules["list"] == [WHOLE, NIGHT_BEFORE, wednesdays]
    assert ada.rules["list"] == [alternate, office]


def test_the_editor_speaks_of_the_wards_own_days(pages, ward, ada):
    ward.weekend, ward.week_starts = [4, 5], 6
    set_rules(ward)
    form = pages.filled(ada, query="ready=alternate-weekends", changes={"first_date": "2027-03-06"})
    assert form["first_date"].label == "Friday of the first free weekend"
    assert form.errors == {"first_date": ["That is a Saturday. Choose the Friday."]}
    assert dict(form.fields["per"].choices)["week"] == "In each week, Sunday to Saturday"
    assert pages.stated(ward, query="ready=hours-a-fortnight")["per"]["from"] == "2027-03-07"
    assert "weekend" not in pages.stated(ward, query="ready=weekends-a-month")
    far = {"weekend_mon": "work", "weekend_wed": "work", "weekend_tue": "work"}
    assert "five days" in str(
        pages.filled(
            ward, query="ready=long-weekends", changes=far | {"weekend_sun": "work"}
        ).errors
    )

    pages.save(pages.new(ready="long-weekends"))
    counting = "counting a night on Thursday, work on Friday or work on Saturday"
    pages.save(url_of(ward, "week"), {"weekend": ["5", "6"]})
    assert f"keep to them: Everyone: at most 2 weekends worked in a period ({counting})" in (
        pages.client.get(url_of(ward, "week")).text
    )


@pytest.mark.parametrize("weeks", [1, 12])
def test_rules_are_tried_and_offered_whatever_the_length_of_the_period(pages, ward, weeks):
    # The next period is cut down to one day.
    cycles = (Cycle(date(2027, 3, day), weeks) for day in (1, 2))
    ward.periods = Periods((*MONTHS.cycles, *cycles))
    set_rules(ward, **NO_DEFAULTS)
    assert ward.next_period().days == 1
    for key in ("weekends-running", "whole-weekends", "nights-a-month", "days-off", "christmas"):
        example = find_example(pages.stated(ward, query=f"ready={key}"), Names(ward))
        assert "A nurse has exactly" not in example.caption, key
    assert pages.stated(ward, query="ready=days-off")["min"] == {1: 3, 12: 31}[weeks]
    assert "Nights come in blocks of 2 to 3" in find_offer(Names(ward)).rules


def test_a_least_shrinks_in_a_cut_period_and_a_long_one_meets_two_years(ward):
    ward.periods = Periods((*MONTHS.cycles, Cycle(date(2027, 3, 15), weeks=12)))
    days_off = {"form": "count", "of": "free", "min": 11, "max": 14}
    yearly = {"form": "count", "max": 200, "per": {"from": "2020-05-01", "to": "2021-03-31"}}
    set_rules(ward, days_off, days_off | {"per": "week", "min": 2}, yearly | {"yearly": True})
    cut, long = (ward.periods.of(date(2027, 3, day)) for day in (1, 15))

    listed = exported(ward, cut)["rules"]["list"]
    assert [(rule.get("min"), rule["max"]) for rule in listed] == [(4, 14), (2, 14), (None, 200)]
    ward_file = exported(ward, long)
    whole, _weekly, *years = ward_file["rules"]["list"]
    assert whole["min"] == 11
    assert [rule["per"]["from"] for rule in years] == ["2026-05-01", "2027-05-01"]
    solver.parse_ward(ward_file)
