"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("rosters", "0007_drop_stored_counts")]

    operations = [
        migrations.RemoveConstraint("tally", "one_tally_a_month"),
        migrations.RenameField("tally", "month", "period"),
        migrations.AlterField("tally", "period", PeriodField()),
        migrations.AddConstraint(
            "tally", models.UniqueConstraint(fields=("nurse", "period"), name="one_tally_a_period")
        ),
        migrations.RemoveConstraint("version", "one_version_a_number"),
        migrations.RenameField("version", "month", "period"),
        migrations.AlterField("version", "period", PeriodField()),
        migrations.AddConstraint(
            "version",
            models.UniqueConstraint(
                fields=("ward", "period", "number"), name="one_version_a_number"
            ),
        ),
    ]
