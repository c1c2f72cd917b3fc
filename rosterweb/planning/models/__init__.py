from rosterweb.planning.models.drafts import Draft, DraftEdit
from rosterweb.planning.models.fronts import Candidate, Front, Run

__all__ = ["Candidate", "Draft", "DraftEdit", "Front", "Run"]
