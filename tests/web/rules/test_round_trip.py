"""What is chosen on the pages is what the solver reads."""

from datetime import time
from urllib.parse import urlencode

import pytest

import solver
from rosterweb.administration.rule_editor.addresses import rule_url
from rosterweb.administration.rule_editor.listing import describe
from rosterweb.rules.changing import add_rule
from rosterweb.rules.language import without
from rosterweb.rules.levels import own_entries
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import ARRANGEMENTS, READY_MADE
from rosterweb.wards.periods import MONTHS
from tests.web.administration.helpers import solver_view
from tests.web.rules.helpers import NO_DEFAULTS, FormReader, exported, rules_of, set_rules

ANYWAY = {"anyway": ""}


def choices_for(ready, other):
    """What a ready-made rule leaves to the admin, as it is sent and as it is then stated."""
    rule = ready.rule
    if rule["form"] == "pair":
        return {"second": other.key}, {}
    if ready.duty:
        dated = ready.key == "study-day"
        stated = {"dates": {"list": ["2027-03-09"]}} if dated else {}
        return {"listed": ["2027-03-09"] * dated}, stated | {"of": ready.duty[0]}
    if rule.get("of") == {"other_than": []}:
        return {"of-ticks": "shift:D"}, {"of": {"other_than": ["D"]}}
    if rule.get("of") == []:
        return {"of": "shift:D"}, {"of": "D"}
    if rule.get("sequences") == [[[], []]]:
        return {"sequences-0-0": "shift:N", "sequences-0-1": "shift:D"}, {"sequences": [["N", "D"]]}
    return {}, {}


def test_every_ready_made_rule_reaches_the_solver_and_reopens_unchanged(pages, ward, ada):
    other, march = ward.nurses.last(), MONTHS.after(ward.this_period())
    ward.nurses.exclude(pk__in=[ada.pk, other.pk]).delete()
    set_rules(ward, **NO_DEFAULTS)
    picker = pages.client.get(rule_url(ward, "add_rule")).text
    for ready in READY_MADE.values():
        assert f'?ready={ready.key}"' in picker
        holder = ada if ready in ARRANGEMENTS or ready.rule["form"] == "pair" else ward
        sent, stated = choices_for(ready, other)
        add_rule(holder, pages.stated(holder, query=f"ready={ready.key}", changes=sent))

        expected = without(ready.starting(march.first_day, ward.week), "who") | stated
        holder.refresh_from_db()
        if expected["form"] == "switch":
            assert holder.rules == {expected["key"]: expected["value"]}
        else:
            expected |= {"nurses": [ada.key, other.key]} if expected["form"] == "pair" else {}
            assert holder.rules["list"] == [expected], ready.key
            line = describe(own_entries(holder, Names(ward))[-1], Names(ward), [])
            problem = solver_view(ward)
            read = (*problem.team_rules, *problem.nurse_by_id[ada.key].rules)
            assert [rule.name for rule in read] == [line.sentence]
            assert pages.reopened(line.entry) == expected, ready.key
        set_rules(holder, **NO_DEFAULTS if holder is ward else {})


SENTENCES = {
    "Everyone: at most 4 nights in a period. Preferred, very strongly": {
        "form": "count", "of": "night", "max": 4, "weight": 20, "square": True,
        "objective": "wishes",
    },
    "General staff and staff with the skill Senior except staff on a Student contract: 4 to 5 "
    "shifts in each week. Must hold": {
        "form": "count", "unit": "shifts", "per": "week", "min": 4, "max": 5,
        "who": {"roles": ["general"], "skills": ["Senior"]}, "except": {"contracts": ["Student"]},
    },
    "Everyone: at most 48 hours a week on average over any 17 weeks. Must hold": {
        "form": "count", "unit": "minutes", "per": {"days": 119}, "average": "week", "max": 2880,
    },
    "Everyone: at most 7 h 35 min for each working day in each 3 months, counted from 1 Jan 2027. "
    "Must hold": {
        "form": "count", "unit": "minutes", "max": 455, "average": "working_day",
        "per": {"months": 3, "from": "2027-01-01"},
    },
    "Everyone: 10 to 37.5 hours of nights between 1 Feb 2027 and 31 Mar 2027, with 8 hours from "
    "before. Must hold": {
        "form": "count", "unit": "minutes", "of": "night", "min": 600, "max": 2250,
        "per": {"from": "2027-02-01", "to": "2027-03-31"}, "carried": 480,
    },
    "Everyone: at least 1 rostered day off or day away on Mondays that are working days "
    "one week in 3 from 1 Mar 2027 until 1 Jun 2027 in each 2 weeks, counted from 4 Jan 2027. "
    "Must hold": {
        "form": "count", "of": ["off", "away"], "min": 1, "per": {"weeks": 2, "from": "2027-01-04"},
        "dates": {"weekdays": ["mon"], "on": "workdays", "from": "2027-03-01", "to": "2027-06-01",
                  "every_weeks": 3},
    },
    "Everyone: no Twilight shifts on 3 Mar 2027 and 8 Mar 2027. Must hold": {
        "form": "count", "of": {"code": "day"}, "max": 0,
        "dates": {"list": ["2027-03-03", "2027-03-08"]},
    },
    "Everyone: “Office” on working days. Must hold": {
        "form": "count", "of": "O", "per": "day", "min": 1, "dates": {"on": "workdays"},
    },
    "Everyone: at most 1 working day on 25 Dec 2027 and 1 Jan 2028 taken together. Must hold": {
        "form": "count", "max": 1, "dates": {"list": ["2027-12-25", "2028-01-01"]},
        "per": {"from": "2027-12-25", "to": "2028-01-01"},
    },
    "Everyone: only Day or Twilight shifts. Preferred, slightly": {
        "form": "count", "of": {"other_than": ["D", "day"]}, "max": 0, "weight": 1,
    },
    "Everyone: at most 1 weekend worked in a row (counting a night on Friday or work on Saturday). "
    "Must hold": {
        "form": "run", "unit": "weekends", "max": 1, "weekend": {"fri": "night", "sat": "work"},
    },
    "Everyone: Day shifts or shifts of over 12 hours come in blocks of 2 to 4. "
    "Preferred, strongly": {
        "form": "run", "of": ["D", {"over_minutes": 720}], "min": 2, "max": 4, "weight": 3,
    },
    "Everyone: never Night, then any day, then Day; nor Day, then a different shift, starting on "
    "Fridays. Must hold": {
        "form": "pattern", "sequences": [["N", "any", "D"], ["D", "different"]],
        "dates": {"weekdays": ["fri"]}, "name": "No <flip>",
    },
    "Everyone: at least 16.5 hours of rest between Night and a daytime shift. Must hold": {
        "form": "rest", "minutes": 990, "after": "N", "before": "day",
    },
    "Everyone: at least 35 hours of unbroken rest in each week. Preferred, moderately": {
        "form": "rest", "minutes": 2100, "per": "week", "weight": 2,
    },
    "Staff with the skill Senior: at least 2 on each night on bank holidays. Preferred, strongly": {
        "form": "cover", "who": {"skills": ["Senior"]}, "min": 2, "on": "night",
        "dates": {"on": "holidays"}, "weight": 4, "objective": "patterns",
    },
    "All staff: at most 5 a day, over all shifts together. Must hold": {
        "form": "cover", "across": "work", "max": 5,
    },
    "All staff: 1 to 5 on duty from 22:00 to 06:00. Must hold": {
        "form": "cover", "from": "22:00", "to": "06:00", "min": 1, "max": 5,
    },
}  # fmt: skip


def test_whatever_a_ward_file_states_reads_as_a_sentence_and_survives_the_form(pages, ward, ada):
    ward.shifts.create(code="day", name="Twilight", start=time(17), end=time(23))
    ward.shifts.create(code="O", name="Office", start=time(9), end=time(17), other_duty=True)
    ward.contract_types.create(name="Student")
    ada.skills.add(ward.skills.create(name="Senior"))
    pair = {"form": "pair", "nurses": [ada.key, ward.nurses.last().key], "together": "one_way"}
    words = "Ada Quill and Nurse 08: Ada Quill works only nights that Nurse 08 works too. Must hold"
    for sentence, rule in (SENTENCES | {words: pair | {"on": "night"}}).items():
        set_rules(ward, rule, **NO_DEFAULTS)
        line = describe(own_entries(ward, Names(ward))[-1], Names(ward), [])
        assert f"{line.sentence}. {line.importance}" == sentence
        assert pages.reopened(line.entry) == rule
    set_rules(ward, *SENTENCES.values(), pair | {"on": "night"})
    solver.parse_ward(exported(ward))


@pytest.mark.parametrize(
    ("form", "sent", "stated"),
    [
        ("count", {"unit": "minutes", "max": "160:30"},
         {"unit": "minutes", "of": "work", "max": 9630}),
        ("run", {"of": "free", "min": "2"}, {"of": "free", "min": 2}),
        ("pattern", {"sequences-0-0": "night", "sequences-0-1": "day"},
         {"sequences": [["night", "day"]]}),
        ("rest", {"rest": "11"}, {"minutes": 660}),
        ("cover", {"who": "roles:general", "max": "3"}, {"who": {"roles": ["general"]}, "max": 3}),
    ],
)  # fmt: skip
def test_a_rule_is_built_from_the_drop_downs(pages, ward, form, sent, stated):
    sent = sent | {"importance": "4", "name": "Our own words"}
    add_rule(ward, pages.stated(ward, query=f"form={form}", changes=sent))
    rule = {"form": form, **stated, "weight": 4, "name": "Our own words"}
    assert exported(ward)["rules"]["list"] == [rule]


FAULTS = [
    ({"form": "count"}, {}, "max"),
    ({"form": "count"}, {"min": "5", "max": "4"}, "min"),
    ({"form": "count"}, {"max": "1.5"}, "max"),
    ({"form": "count"}, {"max": "4", "unit": "shifts", "of": "free"}, "of"),
    ({"form": "count"}, {"max": "4", "of": "shift:gone"}, "of"),
    ({"form": "count"}, {"max": "4", "of": "several"}, "of"),
    ({"form": "count"}, {"max": "4", "of": "over"}, "of"),
    ({"form": "count"}, {"max": "4", "who": "nurses:n999999"}, "who"),
    ({"form": "count"}, {"max": "4", "per": "days", "length": "372"}, "length"),
    ({"form": "count"}, {"max": "4", "every_weeks": "2"}, "first_date"),
    ({"form": "count"}, {"max": "4", "name": "leave"}, "name"),
    ({"form": "count"}, {"max": "4", "listed": "soon"}, "listed"),
    ({"form": "run"}, {"max": "63"}, "max"),
    ({"form": "run"}, {"max": "1", "unit": "weekends", "weekend_sat": "", "weekend_sun": ""},
     "weekend_sat"),
    ({"form": "pattern"}, {}, "sequences"),
    ({"form": "pattern"}, {"sequences-0-0": "free", "sequences-0-1": "earlier"}, "sequences"),
    ({"ready": "eu-average"}, {"since": "2027-01-02"}, "since"),
    ({"ready": "christmas"}, {"until": "2027-12-01"}, "until"),
    ({"ready": "christmas"}, {"until": "2027-12-31"}, "listed"),
    ({"ready": "christmas"}, {"until": "2028-12-24"}, "until"),
    ({"ready": "apart"}, {}, "first"),
]  # fmt: skip


def test_each_fault_is_shown_at_the_field_that_mends_it(pages, ward):
    for opened, sent, field in FAULTS:
        assert field in pages.filled(ward, query=urlencode(opened), changes=sent).errors, sent


def test_a_faulty_rule_is_not_saved_and_keeps_what_was_typed(pages, ward):
    typed = {"importance": ["10"], "max": ["1.5"], "of": ["over"], "listed": ["soon"]}
    reply = pages.send(pages.new(form="count"), typed)
    assert reply.context["form"].errors.keys() == {"max", "of", "listed"}
    assert FormReader(reply.text).values.items() >= typed.items()
    assert ward.rules == {}


def test_what_a_hidden_box_holds_is_ignored(pages, ward):
    sent = {"max": "20", "length": "many", "square": "on"}
    assert pages.stated(ward, query="form=count", changes=sent) == {"form": "count", "max": 20}


def test_a_pattern_grows_by_a_day_and_a_sequence_without_being_saved(pages, ward):
    address = pages.new(ready="night-off-day")
    longer = FormReader(pages.send(address, {"grow": "sequences-0"}).text).values
    reply = pages.client.post(address, longer | {"sequences-0-3": "day", "grow": "sequences"})
    assert not reply.context["form"].errors
    assert ward.rules == {}
    pages.save(address, FormReader(reply.text).values | {"sequences-1-0": "shift:N"} | ANYWAY)
    assert ward.rules["list"][0]["sequences"] == [["night", "free", "day", "day"], ["N"]]


def test_an_odd_weight_stays_until_its_word_is_changed(pages, ward, ada):
    set_rules(ward, {"form": "run", "max": 5, "weight": 25})
    pages.save(pages.line("in a row").edit_url, {"max": "6"})
    assert rules_of(ada)["Everyone: at most 6 working days in a row"].weight == 25
    entry = own_entries(ward, Names(ward))[-1]
    assert pages.stated(ward, entry.id, changes={"importance": "2"})["weight"] == 2


def test_a_presets_name_does_not_outlive_its_numbers(pages, ward, ada):
    set_rules(ward, **solver.PRESETS["three_shifts"].rules)
    assert "Everyone: nights come in blocks of 2 to 3. Preferred, strongly" in pages.sentences()
    assert not any(line.name for line in pages.lines())
    pages.save(pages.line("blocks of 2 to 3").edit_url, {"max": "4"})
    assert "Everyone: nights come in blocks of 2 to 4" in rules_of(ada)


def test_a_rule_is_not_added_twice(pages, ward):
    set_rules(ward, READY_MADE["nights-a-month"].rule)
    assert "there already" in pages.send(pages.new(ready="nights-a-month"), ANYWAY).text
    assert len(ward.rules["list"]) == 1


def test_a_stale_page_changes_no_other_rule_and_loses_nothing(pages, ward):
    first, second = {"form": "run", "max": 5}, {"form": "run", "of": "night", "max": 3}
    set_rules(ward, first, second)
    line = pages.line("5 working days")
    typed = FormReader(pages.client.get(line.edit_url).text).values | {"max": "6"}
    pages.client.post(line.delete_url)
    pages.client.post(line.delete_url)
    reply = pages.client.post(line.edit_url, typed)
    assert "since you opened it" in reply.text
    pages.client.post(line.edit_url, FormReader(reply.text).values | ANYWAY)
    assert [without(one, "name") for one in exported(ward)["rules"]["list"]] == [
        second,
        first | {"max": 6},
    ]
