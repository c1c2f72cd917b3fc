from dataclasses import asdict

import pytest

import solver
from rosterweb.administration.rule_catalogue import Kind, rule_groups
from rosterweb.wards.models import Pair
from tests.web.administration.helpers import solver_view


def rules_of(ward):
    """The first nurse's rules, as the solver resolves them."""
    return solver_view(ward).nurses[0].rules


def stated(name, mode, value="", weight=""):
    return {f"{name}-mode": mode, name: value, f"{name}-weight": weight}


def every_rule(ward):
    return [rule for _title, rules in rule_groups(list(ward.shifts.all())) for rule in rules]


def test_the_form_offers_every_rule_that_the_solver_has(ward):
    assert {rule.key for rule in every_rule(ward)} == asdict(rules_of(ward)).keys() - {"soft"}


@pytest.mark.parametrize("key", solver.PRESETS)
def test_saving_the_form_untouched_changes_no_rule(admin, ward, key):
    ward.rules = solver.PRESETS[key].rules
    ward.save()
    before = rules_of(ward)
    admin.save("rules", **admin.shown("rules"))
    assert rules_of(ward) == before


@pytest.mark.parametrize("bound", ["least", "most"])
def test_the_solver_takes_every_rule_at_its_bounds(admin, ward, bound):
    day, night = ward.shifts.all()
    values = {}
    for rule in every_rule(ward):
        value = [f"{night.pk}-{day.pk}"] if rule.kind is Kind.SUCCESSIONS else getattr(rule, bound)
        values |= stated(rule.name, "soft" if rule.can_be_soft else "hard", value, 1000)
    admin.save("rules", **values)
    admin.save("rules", **admin.shown("rules"))
    rules = rules_of(ward)
    for rule in every_rule(ward):
        expected = {
            Kind.HOURS: getattr(rule, bound) * 60,
            Kind.COUNT: getattr(rule, bound),
            Kind.SWITCH: True,
            Kind.SUCCESSIONS: {("N", "D")},
        }
        assert rule.value_in(rules) == expected[rule.kind], rule.name
    assert list(rules.soft.values()) == [1000] * 7


def test_every_rule_can_be_turned_off(admin, ward):
    admin.save("rules", **{f"{rule.name}-mode": "off" for rule in every_rule(ward)})
    assert not any(asdict(rules_of(ward)).values())


@pytest.mark.parametrize(
    ("change", "field"),
    [
        (stated("min_rest_minutes", "hard"), "min_rest_minutes"),
        (stated("min_rest_minutes", "hard", "169"), "min_rest_minutes"),
        (stated("min_rest_minutes", "soft", "11"), "min_rest_minutes-mode"),
        (stated("max_consecutive_days", "hard", "15"), "max_consecutive_days"),
        (stated("max_weekends", "soft", "2"), "max_weekends-weight"),
        (stated("forbidden_successions", "hard", []), "forbidden_successions"),
    ],
)
def test_a_bad_rule_saves_nothing(admin, ward, change, field):
    assert list(admin.faults("rules", **admin.shown("rules") | change)) == [field]
    ward.refresh_from_db()
    assert ward.rules == {}


def test_the_hidden_value_of_a_rule_that_is_off_is_ignored(admin, ward):
    admin.save("rules", **admin.shown("rules") | stated("max_week_minutes", "off", "lots"))
    assert rules_of(ward).max_week_minutes is None


def test_a_contract_type_and_then_a_nurse_override_the_ward(admin, ward):
    ward_rules = stated("max_weekends", "soft", 2, 5) | stated("max_shifts-N", "hard", 6)
    admin.save("rules", **admin.shown("rules") | ward_rules)
    admin.save("edit_contract_type", name="Student")
    kind, nurse = ward.contract_types.get(), ward.nurses.first()
    ward.nurses.filter(pk=nurse.pk).update(contract_type=kind)
    assert "2 weekends, preferred with weight 5" in admin.open("contract_type_rules", kind.pk).text

    admin.save("contract_type_rules", kind.pk, **stated("max_weekends", "hard", 1))
    admin.save("nurse_rules", nurse.pk, **stated("max_shifts-N", "off"))
    admin.save("nurse_rules", nurse.pk, **admin.shown("nurse_rules", nurse.pk))
    own, colleague = (entry.rules for entry in solver_view(ward).nurses[:2])
    assert (own.max_weekends, own.soft, own.max_shifts) == (1, {}, {})
    assert (colleague.max_weekends, colleague.max_shifts) == (2, {"N": 6})
    assert admin.open("nurse", nurse.pk).context["own_rules"] == [
        ("Most “Night” shifts in a month", "Off")
    ]
    assert "Nurse 01" in admin.send("delete_contract_type", kind.pk).text


def test_as_the_ward_stores_nothing(admin, ward):
    nurse = ward.nurses.first()
    admin.save("nurse_rules", nurse.pk, **admin.shown("nurse_rules", nurse.pk))
    nurse.refresh_from_db()
    assert nurse.rules == {}


def test_two_nurses_have_one_rule_in_either_order(admin, ward):
    one, other = ward.nurses.values_list("pk", flat=True)[:2]
    admin.save("edit_pair", first=other, second=one, together="never")
    assert [pair.together for pair in solver_view(ward).pairs] == ["never"]
    assert "second" in admin.faults("edit_pair", first=one, second=other, together="always")
    assert "second" in admin.faults("edit_pair", first=one, second=one, together="always")
    admin.save("delete_pair", Pair.objects.get().pk)
    assert not solver_view(ward).pairs
