"""What reading a file has to ask, warn of or refuse. Nothing is guessed without a word here."""

from collections.abc import Mapping
from dataclasses import dataclass

from rosterweb.wards.models import Ward

LEAVE_OUT = "skip"
LONGEST_KEY = 300
# More than anyone would answer: the file is then not what it was taken for.
MOST_QUESTIONS = 200


@dataclass(frozen=True)
class Question:
    key: str
    text: str
    choices: Mapping[str, str]
    answer: str | None
    # Offered first, but it counts only once the user has confirmed it.
    suggestion: str | None
    remember: bool

    @property
    def options(self) -> list[tuple[str, str]]:
        """For templates, where `choices.items` would find a sheet named "items"."""
        return list(self.choices.items())


class Undecided(Exception):
    """Reading cannot go on before the questions so far are answered, or the problems mended."""


class Interview:
    def __init__(self, ward: Ward, answers: Mapping[str, str]) -> None:
        self._ward, self._given = ward, answers
        self.remembered = dict(ward.meanings.values_list("question", "answer"))
        self.questions: dict[str, Question] = {}
        self.problems: list[str] = []
        self.notes: list[str] = []

    @property
    def unanswered(self) -> list[Question]:
        return [question for question in self.questions.values() if question.answer is None]

    @property
    def is_settled(self) -> bool:
        return not (self.problems or self.unanswered)

    def ask(
        self,
        key: str,
        text: str,
        choices: Mapping[str, str],
        *,
        default: str | None = None,
        suggestion: str | None = None,
        remember: bool = True,
    ) -> str | None:
        """The answer, if there is one yet. A `default` is shown to the user, who can change it."""
        key = key[:LONGEST_KEY]
        if key not in self.questions:
            known = (self._given.get(key), self.remembered.get(key) if remember else None, default)
            answer = next((answer for answer in known if answer in choices), None)
            if answer is None and len(self.unanswered) >= MOST_QUESTIONS:
                raise Undecided
            self.questions[key] = Question(key, text, choices, answer, suggestion, remember)
        return self.questions[key].answer

    def insist(
        self, key: str, text: str, choices: Mapping[str, str], default: str | None = None
    ) -> str:
        """An answer about this one file, without which nothing more can be read."""
        answer = self.ask(key, text, choices, default=default, remember=False)
        if answer is None:
            raise Undecided
        return answer

    def give_up(self, problem: str) -> Undecided:
        self.problems.append(problem)
        return Undecided()

    def remember_answers(self) -> None:
        """Only what the user has said, and no default."""
        for question in self.questions.values():
            if question.remember and question.answer and question.key in self._given:
                self._ward.meanings.update_or_create(
                    question=question.key, defaults={"answer": question.answer}
                )
