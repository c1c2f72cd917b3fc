"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("payroll", "0001_initial")]

    operations = [
        migrations.RemoveConstraint("closing", "closed_once"),
        migrations.RenameField("closing", "month", "period"),
        migrations.AlterField("closing", "period", PeriodField()),
        migrations.AddConstraint(
            "closing",
            models.UniqueConstraint(
                fields=("ward", "period"),
                name="closed_once",
                condition=models.Q(reopened_because=""),
            ),
        ),
        migrations.AlterModelOptions("closing", {"ordering": ["period", "pk"]}),
    ]
