"""Rules in a period's ward file, while the things that they mention come and go."""

import json
from datetime import date, time

import pytest

import solver
from rosterweb.administration.editing import url_of
from rosterweb.refusal import Refusal
from rosterweb.rules.in_period import in_year_of
from rosterweb.wards.periods import MONTHS, Period
from tests.web.administration.helpers import solver_view
from tests.web.factories import MARCH, make_nurse, rotating_rows
from tests.web.planning.helpers import make_candidate
from tests.web.rosters.helpers import entry_of, give_leave, publish
from tests.web.rules.helpers import exported, rules_of, set_rules

RUN = {"form": "run", "max": 5}
FOUR_MONTHS = {"months": 4, "from": "2026-12-01"}
DECEMBER, JANUARY, FEBRUARY = (MONTHS.plus(MARCH, -back) for back in (3, 2, 1))


def listed(ward):
    ward.refresh_from_db()
    return ward.rules.get("list", [])


def test_rules_about_those_who_are_not_there_leave_the_file_readable(ward, ada):
    gone = make_nurse(ward, ends_on=date(2027, 2, 28))
    gone.skills.add(ward.skills.create(name="Rare"))
    ward.roles.create(code="theatre", name="Theatre")
    set_rules(
        ward,
        RUN | {"who": {"nurses": [gone.key, ada.key]}, "except": {"skills": ["Rare"]}, "name": "A"},
        RUN | {"who": {"roles": ["theatre"]}},
        {"form": "pair", "nurses": [ada.key, gone.key], "together": "always"},
        {"form": "cover", "who": {"nurses": [gone.key]}, "min": 1},
        {"form": "cover", "who": {"skills": ["Rare"]}, "min": 1, "name": "B"},
    )
    problem = solver_view(ward)
    assert [rule.name for rule in problem.team_rules] == ["B"]
    assert [n.id for n in problem.nurses for rule in n.rules if rule.is_named] == [ada.key]
    assert len(solver_view(ward, FEBRUARY).team_rules) == 3


def test_rules_follow_a_renamed_skill_contract_type_role_and_shift(pages, ward, ada):
    skill, kind = ward.skills.create(name="Old"), ward.contract_types.create(name="Old")
    ada.skills.add(skill)
    ward.nurses.filter(pk=ada.pk).update(contract_type=kind)
    groups = ({"skills": ["Old"]}, {"contracts": ["Old"]}, {"roles": ["general"]})
    set_rules(ward, *(RUN | {"of": "D", "who": who} for who in groups))
    pages.save(url_of(ward, "edit_skill", skill.pk), {"name": "Senior"})
    pages.save(url_of(ward, "edit_contract_type", kind.pk), {"name": "Student"})
    pages.save(url_of(ward, "edit_role", ward.roles.get().pk), {"name": "RN"})
    pages.save(url_of(ward, "edit_shift", ward.shifts.first().pk), {"name": "Early"})
    assert {
        f"{who}: at most 5 Early shifts in a row"
        for who in ("Staff with the skill Senior", "Staff on a Student contract", "RN staff")
    } <= rules_of(ada).keys()


def test_a_deleted_group_never_widens_a_rule_to_everyone(pages, ward, ada):
    skill, other = ward.skills.create(name="Rare"), ward.nurses.last()
    rare, pair = {"skills": ["Rare"]}, {"form": "pair", "together": "never"}
    set_rules(
        ward,
        RUN | {"who": rare},
        RUN | {"who": rare | {"nurses": [ada.key, other.key]}},
        RUN | {"except": rare},
        pair | {"nurses": [ada.key, other.key]},
    )
    address = url_of(ward, "delete_skill", skill.pk)
    assert [loss.split(" “")[0] for loss in pages.client.get(address).context["goes_with_it"]] == [
        "The rule",
        "Its part in the rule",
        "Its part in the rule",
    ]
    pages.client.post(address)
    pages.client.post(url_of(ward, "delete_nurse", other.pk))
    assert listed(ward) == [RUN | {"who": {"nurses": [ada.key]}}, RUN]


def test_a_deleted_shift_takes_only_its_own_part_of_the_rules(pages, ward):
    pattern = {"form": "pattern", "sequences": [["N", "D"], ["D", ["D", "N"], "free"]]}
    set_rules(
        ward,
        RUN | {"of": "N"},
        RUN | {"of": ["N", "off"]},
        {"form": "count", "of": {"other_than": ["N"]}, "max": 0},
        {"form": "run", "unit": "weekends", "weekend": {"fri": "N", "sat": "work"}, "max": 1},
        pattern,
        RUN | {"of": {"other_than": ["N"]}},
        max_shifts={"N": 7},
    )
    address = url_of(ward, "delete_shift", ward.shifts.get(code="N").pk)
    warning = pages.client.get(address).text
    assert "The rule “Everyone: at most 7 Night shifts in a period”" in warning
    assert "The rule “Everyone: only Night shifts”" in warning
    pages.client.post(address)
    assert listed(ward) == [
        RUN | {"of": "off"},
        {"form": "run", "unit": "weekends", "weekend": {"sat": "work"}, "max": 1},
        pattern | {"sequences": [["D", "D", "free"]]},
        RUN | {"of": "work"},
    ]


def test_a_deleted_shift_leaves_a_rule_about_a_weekend_of_fridays(pages, ward):
    ward.weekend, rule = [4], {"form": "run", "unit": "weekends", "max": 1}
    set_rules(
        ward, rule | {"weekend": {"thu": "N", "fri": "work"}}, rule | {"weekend": {"fri": "N"}}
    )
    pages.client.post(url_of(ward, "delete_shift", ward.shifts.get(code="N").pk))
    assert listed(ward) == [rule | {"weekend": {"fri": "work"}}]


def test_a_sentence_too_long_for_a_name_is_shortened_without_cutting_a_name(ward, ada):
    crowd = [make_nurse(ward, name=f"{'Long' * 20} {number}").key for number in range(8)]
    set_rules(ward, RUN | {"who": {"nurses": [ada.key, *crowd]}})
    assert "At most 5 working days in a row" in rules_of(ada)


def test_an_anonymised_leaver_is_named_in_no_rule(pages, ward, ada, time_machine):
    other = ward.nurses.last()
    set_rules(
        ward, RUN | {"except": {"nurses": [ada.key]}}, RUN | {"max": 6, "name": "Ada Quill's"}
    )
    set_rules(ada, RUN)
    set_rules(
        other, {"form": "pair", "nurses": [other.key, ada.key], "together": "never", "on": "N"}
    )
    make_candidate(ward, rotating_rows(ward))
    publish(ward)
    ada.contracts.update(ends_on=MARCH.last_day)
    time_machine.move_to("2027-04-15")
    pages.client.force_login(pages.client.user)

    pages.client.post(url_of(ward, "leaving_nurse", ada.pk), {"action": "anonymise"})

    stored = [
        *ward.versions.values_list("ward_file"),
        *ward.fronts.values_list("ward_file"),
        *ward.audit_entries.values_list("changes"),
        exported(ward),
    ]
    assert "Quill" not in json.dumps(stored)
    assert f"Everyone except Former colleague {ada.pk}" in json.dumps(stored[0])
    assert ward.versions.get().score.legal
    assert not ward.nurses.exclude(rules={}).exists()


def test_an_average_over_months_uses_what_was_worked_before(ward, ada):
    # The rota is 21 hours a week. March alone, spread over four periods, is under 6.
    average = {"form": "count", "unit": "minutes", "per": FOUR_MONTHS, "average": "week"}
    for period in (DECEMBER, JANUARY, FEBRUARY):
        publish(ward, period)
    set_rules(ada, average | {"max": 18 * 60})
    with pytest.raises(Refusal) as refused:
        publish(ward)
    assert "Ada Quill: at most 18 hours a week on average" in refused.value.details[0]
    set_rules(ada, average | {"max": 22 * 60})
    publish(ward)


def test_an_earlier_month_answers_to_those_that_are_published_after_it(ward, ada):
    later = [publish(ward, period).rows for period in (FEBRUARY, MARCH)]
    rows = (row for rows in (rotating_rows(ward, JANUARY), *later) for row in rows)
    worked = sum(bool(code) for row in rows if row["nurse"] == ada.key for code in row["shifts"])
    set_rules(ada, {"form": "count", "per": FOUR_MONTHS, "max": worked - 1})
    with pytest.raises(Refusal):
        publish(ward, JANUARY)
    set_rules(ada, {"form": "count", "per": FOUR_MONTHS, "max": worked})
    publish(ward, JANUARY)


def test_history_leave_and_holidays_reach_as_far_as_each_nurses_windows(ward, ada):
    for period in (MONTHS.before(DECEMBER), DECEMBER, JANUARY, FEBRUARY):
        publish(ward, period)
    other = ward.nurses.last()
    for nurse in (ada, other):
        give_leave(nurse, date(2026, 11, 30), date(2026, 12, 1))
        give_leave(nurse, date(2027, 5, 31), date(2027, 6, 1))
    assert "2026-12-25" not in exported(ward)["holidays"]
    six_months = {"form": "count", "max": 100, "per": FOUR_MONTHS | {"months": 6}}
    set_rules(ward, six_months | {"who": {"nurses": [ada.key]}})

    own, usual = entry_of(ada), entry_of(other)

    assert "2026-12-01" <= own["history"][0]["date"] <= "2026-12-06"
    assert own["leave"] == ["2026-12-01", "2027-05-31"]
    assert {"2026-12-25", "2027-05-01"} <= set(exported(ward)["holidays"])
    assert usual["history"][0]["date"] >= "2027-02-08"
    assert "leave" not in usual


def test_a_month_that_was_never_published_is_not_taken_for_time_off(ward, ada):
    publish(ward, DECEMBER)
    publish(ward, FEBRUARY)
    set_rules(
        ada,
        {"form": "count", "unit": "minutes", "per": FOUR_MONTHS, "average": "week", "min": 1140},
    )
    publish(ward)


def test_a_newcomer_can_work_their_first_day_and_is_then_averaged_from_it(ward, ada):
    ada.contracts.update(starts_on=FEBRUARY.first_day)
    set_rules(
        ada, {"form": "count", "of": "work", "per": {"days": 119}, "average": "week", "max": 4}
    )
    assert "off_contract" not in entry_of(ada, FEBRUARY)["positions"][0]
    publish(ward, FEBRUARY)
    assert entry_of(ada)["positions"][0]["off_contract"][-1] == "2027-01-31"


def test_a_rule_about_a_shift_sees_it_in_history_though_its_times_have_changed(ward):
    publish(ward, FEBRUARY)
    set_rules(ward, {"form": "pattern", "sequences": [["N", "free"]], "name": "After"})
    ward.shifts.filter(code="N").update(end=time(5))
    problem = solver_view(ward)
    found = solver.score(problem, solver.parse_roster(problem, rotating_rows(ward))).violations
    assert (found[0].rule, found[0].date) == ("After", MARCH.first_day)


def test_one_of_christmas_and_new_year_holds_in_every_year(pages, ward, ada):
    pages.save(pages.new(ada, ready="christmas"))
    december = Period.month(2030, 12)
    rows = publish(ward, december).rows
    first = next(row for row in rows if row["shifts"][24] and row["shifts"][23])
    nurse = next(one for one in ward.nurses.all() if one.key == first["nurse"])
    ada.refresh_from_db()
    set_rules(nurse, *ada.rules["list"])
    with pytest.raises(Refusal) as refused:
        publish(ward, MONTHS.after(december))
    assert "taken together, and so in every year" in refused.value.details[0]


def test_a_yearly_29_february_is_the_28th_in_other_years():
    rule = {"per": {"from": "2028-02-01", "to": "2028-02-29"}, "yearly": True}
    assert in_year_of(rule, Period.month(2028, 3)) == {
        "per": {"from": "2029-02-01", "to": "2029-02-28"}
    }
