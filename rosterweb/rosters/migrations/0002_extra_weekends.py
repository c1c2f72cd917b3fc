from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rosters", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="tally",
            name="extra_weekends",
            field=models.FloatField(default=0),
        ),
    ]
