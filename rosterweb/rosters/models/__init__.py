from rosterweb.rosters.models.feeds import Feed
from rosterweb.rosters.models.tallies import HoursTally, Tally
from rosterweb.rosters.models.versions import Version

__all__ = ["Feed", "HoursTally", "Tally", "Version"]
