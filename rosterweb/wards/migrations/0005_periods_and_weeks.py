import datetime

from django.db import migrations, models

import rosterweb.wards.models.ward


class Migration(migrations.Migration):
    dependencies = [
        ("wards", "0004_one_person_an_account"),
    ]

    operations = [
        migrations.AddField(
            model_name="formerweek",
            name="free_day_holidays_lower_hours",
            field=models.BooleanField(
                default=False, verbose_name="a bank holiday on a free day lowers the hours too"
            ),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="holidays_lower_hours",
            field=models.BooleanField(default=True, verbose_name="bank holidays lower the hours"),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="least_night_minutes",
            field=models.PositiveSmallIntegerField(
                default=180, verbose_name="minutes that make a night shift"
            ),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="night_end",
            field=models.TimeField(default=datetime.time(6, 0), verbose_name="night ends"),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="night_start",
            field=models.TimeField(default=datetime.time(22, 0), verbose_name="night begins"),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="short_eves",
            field=models.BooleanField(
                default=False, verbose_name="the day before a bank holiday is an hour shorter"
            ),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="week_starts",
            field=models.PositiveSmallIntegerField(
                choices=[
                    (0, "Monday"),
                    (1, "Tuesday"),
                    (2, "Wednesday"),
                    (3, "Thursday"),
                    (4, "Friday"),
                    (5, "Saturday"),
                    (6, "Sunday"),
                ],
                default=0,
                verbose_name="week begins on",
            ),
        ),
        migrations.AddField(
            model_name="formerweek",
            name="weekend",
            field=models.JSONField(
                default=rosterweb.wards.models.ward.usual_weekend, verbose_name="weekend"
            ),
        ),
        migrations.AddField(
            model_name="ward",
            name="cycles",
            field=models.JSONField(blank=True, default=list, verbose_name="periods"),
        ),
        migrations.AddField(
            model_name="ward",
            name="free_day_holidays_lower_hours",
            field=models.BooleanField(
                default=False, verbose_name="a bank holiday on a free day lowers the hours too"
            ),
        ),
        migrations.AddField(
            model_name="ward",
            name="holidays_lower_hours",
            field=models.BooleanField(default=True, verbose_name="bank holidays lower the hours"),
        ),
        migrations.AddField(
            model_name="ward",
            name="short_eves",
            field=models.BooleanField(
                default=False, verbose_name="the day before a bank holiday is an hour shorter"
            ),
        ),
        migrations.AddField(
            model_name="ward",
            name="week_starts",
            field=models.PositiveSmallIntegerField(
                choices=[
                    (0, "Monday"),
                    (1, "Tuesday"),
                    (2, "Wednesday"),
                    (3, "Thursday"),
                    (4, "Friday"),
                    (5, "Saturday"),
                    (6, "Sunday"),
                ],
                default=0,
                verbose_name="week begins on",
            ),
        ),
        migrations.AddField(
            model_name="ward",
            name="weekend",
            field=models.JSONField(
                default=rosterweb.wards.models.ward.usual_weekend, verbose_name="weekend"
            ),
        ),
    ]
