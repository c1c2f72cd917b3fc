"""Keeping text in a CSV from being taken for a formula, in a way that an import can undo."""

import re

_RISKY = re.compile(r"['\s]*[=+\-@]|[\t\r]")


def guard(text: str) -> str:
    return f"'{text}" if _RISKY.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _RISKY.match(text[1:]) else text
