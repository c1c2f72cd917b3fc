"""A database of made-up people, its backup and its scores, as the first release wrote them.

They stand for installations in the field, so they are never written again with newer code.

`hours.gz` is a second backup, and `balances.json` has the minutes that the release showed for it.
Its ward has an imported January, and March to May 2027. March was corrected after each of four
absences, and an illness was recorded in it late. Before May, the week and one nurse's share
were edited in place. One account is on two wards, and one contract was dated back.

`months.gz` is from the last release that knew only calendar months, and has a closed one.
"""

import json

from django.test import Client

from rosterweb.accounts.models import User
from rosterweb.rosters.ledger.balances import list_standings
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import review_period
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import MONTHS, Period


def report():
    """Printed from inside the installation that was upgraded."""
    planner = Client(headers={"host": "localhost"})
    planner.force_login(User.objects.get(username="east-planner"))
    versions = list(Version.objects.order_by("pk"))
    last = versions[-1]
    pages = [version.get_absolute_url() for version in versions]
    pages += [f"{last.get_absolute_url()}fairness/", "/wards/east/planning/2027-01/"]
    august = list_standings(last.ward, Period.month(2027, 8), Period.month(2027, 8))
    found = {
        "scores": {f"{one.period} v{one.number}": one.score.objectives for one in versions},
        "statuses": sorted({planner.get(page, follow=True).status_code for page in pages}),
        "breaches": review_period(last.ward, last.period, last.rows, last).breaches,
        "weekends": [one.weekends for one in august],
        "weekends_scored": [last.score.nurses[one.nurse.key].weekends for one in august],
        "balances": {one.nurse.pk: one.minutes_over for one in august},
    }
    print(json.dumps(found))


def report_hours():
    ward, march = Ward.objects.get(slug="east"), Period.month(2027, 3)
    found = {
        str(period): {
            one.nurse.name: one.minutes_over for one in list_standings(ward, march, period)
        }
        for period in (MONTHS.plus(march, offset) for offset in range(3))
    }
    june = build_ward_file(ward, MONTHS.plus(march, 3))["nurses"]
    found["carried"] = {one["name"]: one["positions"][0].get("carried_minutes", 0) for one in june}
    found["one_person"] = sorted(one.ward.slug for one in Nurse.objects.exclude(person=None))
    found["weeks"] = [[str(one.until), one.minutes] for one in ward.former_weeks.all()]
    found["adjusted"] = sorted({one.name for one in ward.nurses.exclude(adjustments=None)})
    print(json.dumps(found))
