import json
from typing import Any

from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.period_command import PeriodCommand
from rosterweb.wards.periods import Period


class Command(PeriodCommand):
    help = "Print a period's ward file, for `python -m solver`."

    def handle_period(self, ward: Ward, period: Period, **options: Any) -> None:
        self.stdout.write(json.dumps(build_ward_file(ward, period), indent=1, ensure_ascii=False))
