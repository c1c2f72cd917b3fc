from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rosters", "0001_initial"),
    ]

    operations = [
        migrations.AddField("tally", "extra_weekends", models.FloatField(null=True)),
        migrations.AlterField("tally", "extra_nights", models.FloatField(null=True)),
        migrations.AlterField("tally", "extra_watches", models.FloatField(null=True)),
    ]
