"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. `place` says where the fault is and `cause` what it is."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"
