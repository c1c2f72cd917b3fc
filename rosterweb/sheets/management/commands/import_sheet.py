import json
import shlex
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from rosterweb.refusal import Refusal
from rosterweb.sheets.importing import KINDS, Import
from rosterweb.sheets.interview import Question
from rosterweb.sheets.reading.limits import MOST_BYTES
from rosterweb.sheets.report import SKIPPED
from rosterweb.wards.models import Ward
from rosterweb.wards.period_command import PeriodCommand
from rosterweb.wards.periods import Period

MOST_SHOWN = 30


class Command(PeriodCommand):
    help = "Import a staff list, a grid of wishes and leave, or a roster, from XLSX or CSV."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=KINDS)
        super().add_arguments(parser)
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--preview", action="store_true", help="print the records as JSON and change nothing"
        )
        parser.add_argument(
            "--answer",
            metavar="QUESTION=CHOICE",
            action="append",
            default=[],
            help="answer a question that an earlier try printed; may be repeated",
        )

    def handle_period(self, ward: Ward, period: Period, **options: Any) -> None:
        answers = dict(answer.rpartition("=")[::2] for answer in options["answer"])
        work = Import(options["kind"], ward, period, _read(options["file"]), answers)
        _refuse_unsettled(work, answers)
        if options["preview"]:
            self.stdout.write(json.dumps(work.records(), indent=1, ensure_ascii=False))
        else:
            work.apply()
            for row, action, text in work.report.by_row:
                self.stdout.write(f"Row {row}, {action}: {text}")
            self.stdout.write(", ".join(f"{n} {name}" for name, n in work.report.counts.items()))
        self._mention(work, skipped_rows=options["preview"])

    def _mention(self, work: Import, *, skipped_rows: bool) -> None:
        notes = [
            f"{one.text} {one.choices[one.answer]} (--answer {_flag(one)})"
            for one in work.interview.questions.values()
            if one.answer
        ]
        skipped = [line for line in work.report.by_row if skipped_rows and line.action == SKIPPED]
        notes += [f"Row {line.row}, skipped: {line.text}" for line in skipped]
        for note in (*notes, *work.interview.notes):
            self.stderr.write(note, style_func=str)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {error.strerror}") from error


def _refuse_unsettled(work: Import, answers: dict[str, str]) -> None:
    interview = work.interview
    details = interview.problems + [_describe(question) for question in interview.unanswered]
    for key, answer in answers.items():
        if key in interview.questions and interview.questions[key].answer != answer:
            details.append(f"{answer!r} is not a choice. {_describe(interview.questions[key])}")
    if details:
        more = [f"… and {len(details) - MOST_SHOWN} more"] * (len(details) > MOST_SHOWN)
        raise Refusal("Nothing was imported.", details[:MOST_SHOWN] + more)


def _describe(question: Question) -> str:
    likely_first = sorted(question.choices, key=lambda key: key != question.suggestion)
    shown = dict.fromkeys([*likely_first[:MOST_SHOWN], likely_first[-1]])
    lines = (f"  --answer {_flag(question, key)}  {question.choices[key]}" for key in shown)
    return "\n".join([question.text, *lines])


def _flag(question: Question, choice: str | None = None) -> str:
    return shlex.quote(f"{question.key}={choice or question.answer}")
