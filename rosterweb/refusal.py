from collections.abc import Iterable


class Refusal(Exception):
    """An action that was not carried out, with the reason in words for the person who asked."""

    def __init__(self, reason: str, details: Iterable[str] = ()) -> None:
        super().__init__(reason)
        self.reason = reason
        self.details = list(details)
