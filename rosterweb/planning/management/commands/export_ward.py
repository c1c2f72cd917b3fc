import json
from typing import Any

from rosterweb.rotations.ward_file import ward_file_to_search
from rosterweb.wards.models import Ward
from rosterweb.wards.period_command import PeriodCommand
from rosterweb.wards.periods import Period


class Command(PeriodCommand):
    help = "Print a period's ward file, for `python -m solver`."

    def handle_period(self, ward: Ward, period: Period, **options: Any) -> None:
        ward_file = ward_file_to_search(ward, period)
        self.stdout.write(json.dumps(ward_file, indent=1, ensure_ascii=False))
