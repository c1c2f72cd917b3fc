"""Weekdays beside a grid's days. They show when a file is for another month than was chosen."""

from django.utils.dates import WEEKDAYS

from rosterweb.sheets.reading.cells import fold

_WEEKS = [
    week.split()
    for week in (
        "monday tuesday wednesday thursday friday saturday sunday",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "pirmadienis antradienis trečiadienis ketvirtadienis penktadienis šeštadienis sekmadienis",
        "pr an tr kt pn št sk",
        "pn wt śr cz pt sb nd",
        "poniedziałek wtorek środa czwartek piątek sobota niedziela",
        "월 화 수 목 금 토 일",
        "月 火 水 木 金 土 日",
        "一 二 三 四 五 六 日",
    )
]


def _known_weeks() -> list[list[str]]:
    return [*_WEEKS, [fold(str(name)) for name in WEEKDAYS.values()]]


def is_weekday(word: str) -> bool:
    """A single Latin letter is more likely a shift's, as in a total's heading."""
    return (len(word) > 1 or not word.isascii()) and any(
        name.startswith(word) for week in _known_weeks() for name in week
    )


def read_weekdays(texts: list[str]) -> list[int] | None:
    """Each column's weekday, if the texts are one day after another in some language."""
    words = [text.strip(".()（）") for text in texts]
    while words and not words[-1]:
        words.pop()
    if len(words) < len(texts) - 3 or len(words) < 3 or not all(words):
        return None
    firsts = {
        first
        for week in _known_weeks()
        for first in range(7)
        if all(week[(first + at) % 7].startswith(word) for at, word in enumerate(words))
    }
    return [(min(firsts) + at) % 7 for at in range(len(words))] if len(firsts) == 1 else None
