"""How a command ended."""

from enum import IntEnum


class Status(IntEnum):
    DONE = 0
    VIOLATIONS = 1
    BAD_INPUT = 2
    NO_LEGAL_ROSTER = 3
    # What a shell reports for a program that Ctrl-C or a closed pipe has ended.
    INTERRUPTED = 130
    BROKEN_PIPE = 141
