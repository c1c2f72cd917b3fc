"""Payroll's night was 22:00 to 06:00 on every ward. It stays so in the months that are closed."""

from typing import Any

from django.db import migrations

NIGHT = ("night_start", "night_end", "least_night_minutes")


def date_the_night(apps: Any, _editor: Any) -> None:
    wards = apps.get_model("wards", "Ward")
    for ward in wards.objects.all():
        night = {name: getattr(ward, name) for name in NIGHT}
        formers = ward.former_weeks.order_by("until")
        closed = ward.closings.filter(reopened_because="").order_by("period").last()
        if closed and (ward.night_start, ward.night_end) != (
            wards().night_start,
            wards().night_end,
        ):
            until = closed.period.last_day
            then = formers.filter(until__gte=until).first()
            minutes = then.minutes if then else ward.full_time_week_minutes
            ward.former_weeks.get_or_create(until=until, defaults={"minutes": minutes})
            formers = formers.filter(until__gt=until)
        formers.update(**night)


class Migration(migrations.Migration):
    dependencies = [
        ("payroll", "0002_periods"),
        ("wards", "0005_periods_and_weeks"),
        # Its earlier migrations add former weeks.
        ("rosters", "0008_periods"),
    ]

    operations = [migrations.RunPython(date_the_night, migrations.RunPython.noop)]
