"""Examples, the last roster's breaches, conflicts, and the offer of healthy rules."""

from datetime import time

import pytest

import solver
from rosterweb.administration.editing import url_of
from rosterweb.administration.rule_editor.addresses import rule_url, rules_url
from rosterweb.administration.rule_editor.examples import find_example
from rosterweb.rules.language import without
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import READY_MADE
from rosterweb.wards.periods import MONTHS
from rosterweb.wards.presets import apply_preset
from tests.web.administration.helpers import publish, solver_view
from tests.web.factories import MARCH, make_ward
from tests.web.rules.helpers import NO_DEFAULTS, FormReader, Pages, exported, set_rules, why

NEW_KEYS = ("list", "share_nights", "share_weekends")
FIRST_RELEASE = without(solver.PRESETS["three_shifts"].rules, *NEW_KEYS)


def test_each_rule_says_how_often_the_last_roster_breaks_it(pages, ward, ada):
    publish(ward, MONTHS.before(MARCH))
    rows = publish(ward).rows
    kind = ward.contract_types.create(name="Student")
    ward.nurses.filter(pk=ada.pk).update(contract_type=kind)
    set_rules(ward, {"form": "run", "of": "night", "min": 2, "weight": 4}, max_consecutive_days=2)
    set_rules(kind, {"form": "count", "of": "night", "max": 0}, max_consecutive_days=4)

    lines = pages.lines()

    def times(words):
        (line,) = (line for line in lines if words in line.sentence)
        return line.breaches.times

    # There is one night a day, each the third of three working days.
    # The night of 28 February counts as a single one, and that of 31 March could go on.
    own = next(row["shifts"] for row in rows if row["nurse"] == ada.key).count("N")
    assert times("at least 2 nights in a row") == 31
    assert times("no nights") == own
    assert times("Everyone: at most 2 working days") == 31 - own
    assert times("at most 4 working days") == 0
    assert "Broken 31 times in March 2027" in pages.listing().text


def test_the_preview_shows_sentence_example_and_breaches_and_saves_nothing(pages, ward):
    publish(ward)
    typed = FormReader(pages.client.get(pages.new(ready="days-running")).text).values
    address = rule_url(ward, "try_rule") + "?ready=days-running"
    reply = pages.client.post(address, typed | {"max": "2"})
    assert "Everyone: at most 2 working days in a row." in reply.text
    assert sum(map(bool, reply.context["example"].rows[0][1])) == 3
    assert "Broken 29 times in March 2027" in reply.text
    assert "filled in" in pages.client.post(address, typed | {"max": "x"}).text
    assert "list" not in exported(ward)["rules"]


def test_every_ready_made_rule_that_is_complete_has_an_example(ward, in_february):
    ward.shifts.create(code="L", name="Long", start=time(7), end=time(20))
    people = {"nurses": [nurse.key for nurse in ward.nurses.all()[:2]]}
    lacking = [
        ready.key
        for ready in READY_MADE.values()
        if ready.rule["form"] != "switch" and not ready.duty and "[]" not in str(ready.rule)
        for rule in [ready.starting(MARCH.first_day, ward.week)]
        if not find_example(rule | (people if rule["form"] == "pair" else {}), Names(ward))
    ]
    assert lacking == []


def test_a_contradiction_is_explained_and_saved_only_on_request(pages, ward):
    set_rules(ward, max_consecutive_days=3)
    address, four = pages.new(form="run"), {"min": "4"}
    reply = pages.send(address, four)
    assert "at least 4 working days in a row" in why(reply)
    assert "at most 3 working days in a row" in why(reply)
    assert FormReader(reply.text).values["min"] == ["4"]
    assert "list" not in ward.rules
    pages.save(address, four | {"anyway": ""})
    # The conflict is there now, and is not this rule's fault.
    pages.save(pages.new(ready="nights-a-month"))


def test_what_is_impossible_is_told_without_the_lesser_warnings(pages, ward, ada):
    set_rules(ward, max_consecutive_nights=3, **NO_DEFAULTS)
    set_rules(ada, {"form": "count", "of": "day", "max": 0})
    reply = pages.send(pages.new(form="run"), {"of": "night", "min": "4"})
    (reason,) = reply.context["refusal"].details
    assert "at most 3 nights in a row" in reason


def test_a_count_over_months_names_those_that_were_never_published(pages, ward):
    set_rules(ward, READY_MADE["uk-average"].rule)
    publish(ward, MONTHS.plus(MARCH, -2))
    assert "November 2026, December 2026 and February 2027 is" in pages.line("17 weeks").note


def test_the_rules_lead_to_what_counts_as_a_night(pages, ward):
    address = url_of(ward, "week") + "#night"
    assert "at least 3 hours between 22:00 and 06:00" in pages.listing().text
    assert address in pages.client.get(rule_url(ward, "add_rule")).text
    assert 'id="night"' in pages.client.get(address).text


def test_cover_that_nobody_can_give_is_explained(pages, ward):
    ward.skills.create(name="Senior")
    reply = pages.send(pages.new(ready="least-of-group"), {"who": "skills:Senior"})
    assert "No roster can keep" in why(reply)
    (reason,) = reply.context["refusal"].details
    assert "Senior" in reason


def test_a_rule_that_a_stricter_one_leaves_idle_is_pointed_out(pages, ada):
    address = pages.new(ada, ready="hours-a-week")
    assert "Everyone: at most 40 hours in each week" in why(pages.send(address))
    pages.save(address, {"max": "30"})


@pytest.mark.parametrize("key", ["three_shifts", "twelve_hours"])
def test_an_existing_ward_is_offered_its_presets_healthy_rules_and_takes_them(pages, ward, key):
    preset = solver.PRESETS[key].rules
    ward.shifts.all().delete()
    apply_preset(ward, key)
    set_rules(ward, **without(preset, *NEW_KEYS))
    assert len(pages.listing().context["offered"]) == len(preset["list"]) + 1
    assert "patterns" not in solver_view(ward).objectives
    for _twice in range(2):
        pages.client.post(rules_url(ward), {"offer": "accept"})
    stated = exported(ward)["rules"]
    assert without(stated, "list") == without(preset, "list")
    assert [without(one, "name") for one in stated["list"]] == [
        without(one, "name") for one in preset["list"]
    ]
    pages.client.post(pages.line("no single days off").delete_url)
    assert not pages.listing().context["offered"]


def test_declining_changes_no_rule_and_is_remembered(pages, ward):
    set_rules(ward, **FIRST_RELEASE)
    before = exported(ward)
    pages.client.post(rules_url(ward), {"offer": "decline"})
    assert exported(ward) == before
    assert not pages.listing().context["offered"]


def test_what_conflicts_or_is_there_already_is_not_offered(pages, ward):
    one_day_off = {"form": "run", "of": "free", "max": 1}
    set_rules(ward, one_day_off, {"form": "run", "of": "night", "min": 3}, **NO_DEFAULTS)
    offered = " ".join(line.sentence for line in pages.listing().context["offered"])
    assert "no single working days" in offered
    assert "no single days off" not in offered
    assert "blocks" not in offered
    assert "at least one free weekend" not in offered


@pytest.mark.parametrize("key", solver.PRESETS)
def test_a_new_ward_is_offered_nothing(sign_in, key):
    ward = make_ward("west", nurses=0)
    ward.shifts.all().delete()
    apply_preset(ward, key)
    assert not Pages(sign_in("admin", on=ward), ward).listing().context["offered"]
