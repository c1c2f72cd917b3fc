from django.db import migrations, models

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("payroll", "0003_keep_closed_nights")]

    operations = [
        migrations.AddField("closing", "rest_of", PeriodField(null=True)),
        migrations.CreateModel(
            "PayTerms",
            [
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "by_month",
                    models.BooleanField(default=False, verbose_name="closed by calendar month"),
                ),
                (
                    "ward",
                    models.OneToOneField("wards.Ward", models.CASCADE, related_name="pay_terms"),
                ),
            ],
        ),
    ]
