"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("notices", "0001_initial")]

    operations = [
        migrations.RemoveConstraint("reminder", "one_reminder"),
        migrations.RenameField("reminder", "month", "period"),
        migrations.AlterField("reminder", "period", PeriodField()),
        migrations.AddConstraint(
            "reminder",
            models.UniqueConstraint(fields=("ward", "period", "deadline"), name="one_reminder"),
        ),
    ]
