import json
from typing import Any

from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.month_command import MonthCommand
from rosterweb.wards.months import Month


class Command(MonthCommand):
    help = "Print a month's ward file, for `python -m solver`."

    def handle_month(self, ward: Ward, month: Month, **options: Any) -> None:
        self.stdout.write(json.dumps(build_ward_file(ward, month), indent=1, ensure_ascii=False))
