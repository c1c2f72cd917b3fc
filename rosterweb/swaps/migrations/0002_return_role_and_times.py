import re
from typing import Any

from django.db import migrations, models

TIMES = re.compile(r"\d\d:\d\d–\d\d:\d\d(, \d\d:\d\d–\d\d:\d\d)?$")


def fill_in(apps: Any, _schema_editor: Any) -> None:
    """A shift was given back in the same role, and whoever handed over charge left that role."""
    roles = apps.get_model("wards", "Role").objects.exclude(part_of=None)
    part_of = {(role.ward_id, role.code): role.part_of.code for role in roles}
    for swap in apps.get_model("swaps", "Swap").objects.all():
        swap.shift_times, swap.return_times = map(_times_in, (swap.shift_label, swap.return_label))
        if (swap.return_date, swap.return_shift) == (swap.date, swap.shift):
            swap.return_role = part_of.get((swap.ward_id, swap.role), swap.role)
        elif swap.return_date:
            swap.return_role = swap.role
        swap.save(update_fields=["shift_times", "return_times", "return_role"])


def _times_in(label: str) -> str:
    found = TIMES.search(label)
    return found[0] if found else ""


class Migration(migrations.Migration):
    dependencies = [("swaps", "0001_initial"), ("wards", "0002_roles_duties_and_nights")]

    operations = [
        migrations.AddField("swap", "return_role", models.CharField(blank=True, max_length=50)),
        migrations.AddField("swap", "return_times", models.CharField(blank=True, max_length=30)),
        migrations.AddField(
            "swap",
            "shift_times",
            models.CharField(default="", max_length=30),
            preserve_default=False,
        ),
        migrations.RunPython(fill_in, migrations.RunPython.noop),
    ]
