"""A database of made-up people, its backup and its scores, as the first release wrote them.

They stand for installations in the field, so they are never written again with newer code.
"""

import json

from django.test import Client

from rosterweb.accounts.models import User
from rosterweb.rosters.models import Tally, Version
from rosterweb.rosters.review import review_month
from rosterweb.wards.months import Month


def report():
    """Printed from inside the installation that was upgraded."""
    planner = Client(headers={"host": "localhost"})
    planner.force_login(User.objects.get(username="east-planner"))
    versions = list(Version.objects.order_by("pk"))
    last = versions[-1]
    pages = [version.get_absolute_url() for version in versions]
    pages += [f"{last.get_absolute_url()}fairness/", "/wards/east/planning/2027-01/"]
    august = Tally.objects.filter(month=Month(2027, 8)).order_by("nurse")
    found = {
        "scores": {str(version): version.score.objectives for version in versions},
        "statuses": sorted({planner.get(page, follow=True).status_code for page in pages}),
        "breaches": review_month(last.ward, last.month, last.rows, last).breaches,
        "weekends": [tally.weekends for tally in august],
        "weekends_scored": [last.score.nurses[tally.nurse.key].weekends for tally in august],
    }
    print(json.dumps(found))
