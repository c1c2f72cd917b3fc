from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("wishes", "0005_periods"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="preferredshift",
            name="preference_on_a_workday",
        ),
        migrations.AddField(
            model_name="usualterms",
            name="days_before",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
    ]
