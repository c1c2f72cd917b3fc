"""A weekend across two months was tallied in both. It now counts where it is first worked."""

from datetime import date, timedelta
from typing import Any

from django.db import migrations
from django.db.models import F

SATURDAY = 5


def count_once(apps: Any, schema_editor: Any) -> None:
    versions = apps.get_model("rosters", "Version").objects
    tallies = apps.get_model("rosters", "Tally").objects
    in_force = {
        (ward, month): pk
        for pk, ward, month in versions.order_by("number").values_list("pk", "ward", "month")
    }
    for (_ward, month), pk in in_force.items():
        version = versions.get(pk=pk)
        eve = date.fromisoformat(version.ward_file["start"]) - timedelta(days=1)
        if eve.weekday() != SATURDAY:
            continue
        on_sunday = {row["nurse"] for row in version.rows if row["shifts"][0]}
        on_both = [
            int(nurse["id"].removeprefix("n"))
            for nurse in version.ward_file["nurses"]
            if nurse["id"] in on_sunday
            and any(duty["date"] == eve.isoformat() for duty in nurse.get("history", ()))
        ]
        counted = tallies.filter(nurse__in=on_both, month=month, weekends__gt=0)
        counted.update(weekends=F("weekends") - 1)


class Migration(migrations.Migration):
    dependencies = [
        ("rosters", "0002_extra_weekends"),
    ]

    operations = [migrations.RunPython(count_once, migrations.RunPython.noop)]
