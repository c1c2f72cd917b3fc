from rosterweb.planning.models.drafts import Draft, DraftEdit
from rosterweb.planning.models.fronts import Candidate, Front
from rosterweb.planning.models.runs import Part, Run, Worker

__all__ = ["Candidate", "Draft", "DraftEdit", "Front", "Part", "Run", "Worker"]
