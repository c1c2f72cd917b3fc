import datetime

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("wards", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="cover",
            name="no_maximum",
            field=models.BooleanField(default=False, verbose_name="no upper limit"),
        ),
        migrations.AddField(
            model_name="role",
            name="in_charge",
            field=models.BooleanField(default=False, verbose_name="in charge"),
        ),
        migrations.AddField(
            model_name="role",
            name="part_of",
            field=models.OneToOneField(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="charge_role",
                to="wards.role",
            ),
        ),
        migrations.AddField(
            model_name="shift",
            name="other_duty",
            field=models.BooleanField(default=False, verbose_name="outside the numbers"),
        ),
        migrations.AddField(
            model_name="ward",
            name="least_night_minutes",
            field=models.PositiveSmallIntegerField(
                default=180, verbose_name="minutes that make a night shift"
            ),
        ),
        migrations.AddField(
            model_name="ward",
            name="night_end",
            field=models.TimeField(default=datetime.time(6, 0), verbose_name="night ends"),
        ),
        migrations.AddField(
            model_name="ward",
            name="night_start",
            field=models.TimeField(default=datetime.time(22, 0), verbose_name="night begins"),
        ),
        migrations.AlterField(
            model_name="cover",
            name="over_weight",
            field=models.PositiveSmallIntegerField(
                default=1, verbose_name="weight of one too many"
            ),
        ),
        migrations.AlterField(
            model_name="cover",
            name="under_weight",
            field=models.PositiveSmallIntegerField(default=1, verbose_name="weight of one too few"),
        ),
        migrations.CreateModel(
            name="Substitution",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("cost", models.PositiveSmallIntegerField(default=0, verbose_name="reluctance")),
                (
                    "except_shifts",
                    models.ManyToManyField(
                        blank=True, to="wards.shift", verbose_name="shifts left out"
                    ),
                ),
                (
                    "fills",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="filled_by",
                        to="wards.role",
                        verbose_name="may fill",
                    ),
                ),
                (
                    "role",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="substitutions",
                        to="wards.role",
                        verbose_name="role",
                    ),
                ),
                (
                    "skill",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        to="wards.skill",
                        verbose_name="skill needed",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("role", "fills"), name="one_substitution"),
                    models.CheckConstraint(
                        condition=models.Q(("role", models.F("fills")), _negated=True),
                        name="fills_another_role",
                    ),
                ],
            },
        ),
    ]
