"""What the first release stored: keys with defaults, which each level replaces."""

import pytest

from rosterweb.administration.editing import url_of
from rosterweb.administration.rule_editor.addresses import rule_url, rules_url
from rosterweb.rules.changing import change_rule, delete_rule
from rosterweb.wards.models import Pair
from tests.web.administration.helpers import solver_view
from tests.web.rules.helpers import rules_of, set_rules

EVERY_KEY = {
    "max_week_minutes": 2880,
    "rolling_week": True,
    "min_rest_minutes": 660,
    "weekly_rest_minutes": 2100,
    "max_nights_in_7_days": 4,
    "rest_after_night_minutes": 900,
    "max_consecutive_nights": 3,
    "max_consecutive_days": 6,
    "min_consecutive_days": 2,
    "min_consecutive_days_off": 2,
    "max_weekends": 2,
    "whole_weekends": True,
    "max_shifts": {"N": 7},
    "forbidden_successions": [["N", "D"], ["N", "N"]],
    "close_nights": False,
    "soft": {"max_weekends": 20, "whole_weekends": 1, "forbidden_successions": 3},
}


@pytest.fixture
def student(ward, ada):
    ada.contract_type = ward.contract_types.create(name="Student")
    ada.save()
    return ada.contract_type


def test_a_ward_that_states_nothing_shows_the_defaults(pages):
    assert pages.sentences() == [
        "Everyone: at most 40 hours in each week. Must hold",
        "Everyone: at most 2 nights in any 7 days. Must hold",
        "Everyone: at least 24 hours of rest after a night. Must hold",
        "Everyone: nights are kept more than two days apart where possible",
        "Everyone: nights are shared out evenly, leaving out night-only staff",
        "Everyone: weekends are not evened out with colleagues",
    ]


def test_every_key_reads_as_a_sentence_and_is_the_same_rule_once_saved(pages, ward, ada):
    set_rules(ward, **EVERY_KEY)
    before = rules_of(ada)
    assert {
        "Everyone: at most 48 hours in any 7 days. Must hold",
        "Everyone: at most 2 weekends worked in a period. Preferred, very strongly",
        "Everyone: at most 7 Night shifts in a period. Must hold",
        "Everyone: never Night, then Day or Night. Preferred, strongly",
        "Everyone: both days of a weekend are worked, or neither. Preferred, slightly",
    } <= set(pages.sentences())
    lines = pages.lines()
    assert len([line for line in lines if not line.entry.is_switch]) == len(before)
    for line in lines:
        change_rule(line.entry, pages.reopened(line.entry))
    assert rules_of(ada) == before


def test_every_rule_can_be_deleted_defaults_too(pages, ward, ada):
    set_rules(ward, **EVERY_KEY)
    for line in pages.lines():
        if line.delete_url:
            delete_rule(line.entry)
    assert rules_of(ada) == {}


def test_a_contract_type_and_then_a_nurse_replace_the_ward(pages, ward, ada, student):
    set_rules(ward, max_weekends=2, soft={"max_weekends": 5})
    pages.save(rule_url(student, "edit_rule", "max_weekends"), {"max": "3", "importance": "hard"})
    own, usual = rules_of(ada)["max_weekends"], rules_of(ward.nurses.last())["max_weekends"]
    assert (own.most, own.weight, usual.most, usual.weight) == (3, None, 2, 5)
    assert pages.line("Everyone: at most 2 weekends").note == "Set differently for Student."
    replacing = pages.line("Staff on a Student contract: at most 3 weekends")
    assert replacing.note == "In place of: at most 2 weekends worked in a period."

    pages.client.post(rules_url(ada), {"lift": "max_weekends"})
    assert "max_weekends" not in rules_of(ada)
    assert "Excused from" in pages.client.get(url_of(ward, "nurse", ada.pk)).text
    pages.client.post(rules_url(ada), {"restore": "max_weekends"})
    assert rules_of(ada)["max_weekends"].most == 3
    pages.client.post(replacing.delete_url)
    assert rules_of(ada)["max_weekends"].most == 2
    assert "Ada Quill" in pages.client.post(url_of(ward, "delete_contract_type", student.pk)).text


@pytest.mark.parametrize(
    ("stated", "most"), [({"max_week_minutes": 3600}, 3600), ({"rolling_week": True}, 2400)]
)
def test_a_key_that_becomes_a_listed_rule_stays_replaced(pages, ward, ada, student, stated, most):
    set_rules(student, **stated)
    pages.save(pages.line("Everyone: at most 40 hours").edit_url, {"name": "The 40-hour week"})
    own, usual = rules_of(ada), rules_of(ward.nurses.last())
    assert (own["H4"].most, "The 40-hour week" in own) == (most, False)
    assert (usual["The 40-hour week"].most, "H4" in usual) == (2400, False)


def test_a_contract_types_replacement_cannot_leave_its_nurses_with_neither_rule(
    pages, ada, student
):
    narrowed = {"max": "30", "except": f"nurses:{ada.key}"}
    pages.save(rule_url(student, "edit_rule", "max_week_minutes"), narrowed)
    assert rules_of(ada)["H4"].most == 1800


def test_deleting_a_replacement_says_what_is_still_excused(pages, ada):
    pages.save(rule_url(ada, "edit_rule", "max_week_minutes"), {"max": "30", "name": "Short weeks"})
    reply = pages.client.post(pages.line("Ada Quill: at most 30 hours").delete_url, follow=True)
    assert "Ada Quill is still excused from “at most 40 hours in each week”" in reply.text


def test_a_run_too_long_for_its_key_is_listed(pages, ward, ada):
    set_rules(ward, max_consecutive_days=6)
    pages.save(pages.line("6 working days").edit_url, {"max": "15"})
    assert "Everyone: at most 15 working days in a row" in rules_of(ada)
    assert "max_consecutive_days" not in rules_of(ada)


def test_a_nurse_is_excused_from_a_listed_rule_and_bound_again(pages, ward, ada):
    rule = {"form": "run", "max": 5, "name": "Five"}
    set_rules(ward, rule, {"form": "run", "max": 3, "who": {"nurses": [ward.nurses.last().key]}})

    def press(button):
        (line,) = (
            one for one, _url in pages.listing(ada).context["inherited"] if one.entry.is_listed
        )
        pages.client.post(rules_url(ada), {button: line.entry.id})

    press("lift")
    assert "Five" not in rules_of(ada)
    assert (
        "Everyone except Ada Quill: at most 5 working days in a row. Must hold" in pages.sentences()
    )
    press("restore")
    assert "Five" in rules_of(ada)
    ward.refresh_from_db()
    assert ward.rules["list"][0] == rule


def test_a_switch_is_changed_by_choosing_its_sentence(pages, ward):
    pages.save(pages.line("weekends are not evened out").edit_url, {"value": "True"})
    assert "weekend_spread" in solver_view(ward).objectives


def test_a_pair_of_the_first_release_is_a_sentence_too(pages, ward, ada):
    other, address = ward.nurses.last().pk, url_of(ward, "edit_pair")
    pages.save(address, {"first": other, "second": ada.pk, "together": "never"})
    assert [pair.together for pair in solver_view(ward).team_rules] == ["never"]
    for first, second in ((ada.pk, other), (ada.pk, ada.pk)):
        reply = pages.send(address, {"first": first, "second": second, "together": "always"})
        assert "second" in reply.context["form"].errors
    line = pages.line("Ada Quill and Nurse 08: never on the same shift")
    assert "are both on" in pages.client.get(line.example_url).text
    pages.client.post(line.delete_url)
    assert not Pair.objects.exists()
