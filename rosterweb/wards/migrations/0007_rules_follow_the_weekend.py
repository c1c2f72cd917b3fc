from typing import Any

from django.db import migrations

WHOLE = ([["duty", "free"], ["free", "duty"]], [["work", "off"], ["off", "work"]])
NIGHT_BEFORE = [["night", "free", "free"]]


def following_the_weekend(rule: dict[str, Any]) -> dict[str, Any]:
    """Every ward's weekend was Saturday and Sunday, so each rule asks for what it did."""
    dates = dict(rule.get("dates") or {})
    weekdays, kind = set(dates.pop("weekdays", None) or ()), dates.get("on")
    if kind == "workdays" and weekdays == {"mon", "tue", "wed", "thu", "fri"}:
        return rule | {"dates": dates}
    if kind is None:
        if weekdays == {"sat", "sun"}:
            return rule | {"dates": dates | {"on": "weekends"}}
        if weekdays == {"sat"} and rule.get("sequences") in WHOLE:
            return rule | {"dates": dates | {"on": "weekend_starts"}}
        if weekdays == {"fri"} and rule.get("sequences") == NIGHT_BEFORE:
            return rule | {"dates": dates | {"on": "weekend_eves"}}
    return rule


def reword_rules(apps: Any, schema_editor: Any) -> None:
    for name in ("Ward", "ContractType", "Nurse"):
        model = apps.get_model("wards", name)
        for pk, rules in list(model.objects.values_list("pk", "rules")):
            listed = rules.get("list") or []
            new = [following_the_weekend(rule) for rule in listed]
            if new != listed:
                model.objects.filter(pk=pk).update(rules=rules | {"list": new})


class Migration(migrations.Migration):
    dependencies = [
        ("wards", "0006_observed_holidays"),
    ]

    operations = [
        migrations.RunPython(reword_rules, migrations.RunPython.noop),
    ]
