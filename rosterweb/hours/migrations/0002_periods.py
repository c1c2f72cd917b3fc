"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("hours", "0001_initial"), ("rosters", "0007_drop_stored_counts")]

    operations = [
        migrations.RemoveConstraint("plan", "one_plan_a_month"),
        migrations.RenameField("plan", "month", "period"),
        migrations.AlterField("plan", "period", PeriodField()),
        migrations.AddConstraint(
            "plan", models.UniqueConstraint(fields=("ward", "period"), name="one_plan_a_period")
        ),
        migrations.AlterModelOptions("plan", {"ordering": ["period"]}),
    ]
