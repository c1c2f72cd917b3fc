"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("wishes", "0004_require_a_kind")]

    operations = [
        migrations.RenameModel("MonthTerms", "PeriodTerms"),
        migrations.RemoveConstraint("periodterms", "terms_once_a_month"),
        migrations.RenameField("periodterms", "month", "period"),
        migrations.AlterField("periodterms", "period", PeriodField()),
        migrations.AddConstraint(
            "periodterms",
            models.UniqueConstraint(fields=("ward", "period"), name="terms_once_a_period"),
        ),
        migrations.RemoveConstraint("answer", "one_answer_a_month"),
        migrations.RenameField("answer", "month", "period"),
        migrations.AlterField("answer", "period", PeriodField()),
        migrations.AddConstraint(
            "answer",
            models.UniqueConstraint(fields=("nurse", "period"), name="one_answer_a_period"),
        ),
        migrations.AlterField(
            "periodterms",
            "ward",
            models.ForeignKey("wards.ward", models.CASCADE, related_name="period_wish_terms"),
        ),
        migrations.AlterField(
            "preferences",
            "requested_nights",
            models.PositiveSmallIntegerField("nights a period", default=0),
        ),
        migrations.AlterField(
            "preferences",
            "requested_watches",
            models.PositiveSmallIntegerField("watches a period", default=0),
        ),
    ]
