"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("planning", "0002_bounds_remedies_and_what_ifs")]

    operations = [
        migrations.RemoveConstraint("draft", "one_draft_a_month"),
        migrations.RenameField("draft", "month", "period"),
        migrations.AlterField("draft", "period", PeriodField()),
        migrations.AddConstraint(
            "draft", models.UniqueConstraint(fields=("ward", "period"), name="one_draft_a_period")
        ),
        migrations.RenameField("front", "month", "period"),
        migrations.AlterField("front", "period", PeriodField()),
        migrations.AlterField(
            "front",
            "purpose",
            models.CharField(
                choices=[
                    ("month", "Whole period"),
                    ("rest", "Around the draft's pins"),
                    ("repair", "Repairs"),
                    ("whatif", "What if"),
                ],
                default="month",
                max_length=6,
            ),
        ),
    ]
