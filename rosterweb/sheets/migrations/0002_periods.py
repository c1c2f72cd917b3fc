"""A calendar month is one kind of period, and is stored as it was."""

from django.db import migrations

from rosterweb.wards.period_field import PeriodField


class Migration(migrations.Migration):
    dependencies = [("sheets", "0001_initial")]

    operations = [
        migrations.RenameField("upload", "month", "period"),
        migrations.AlterField("upload", "period", PeriodField()),
    ]
