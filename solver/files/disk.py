"""Text and JSON files, however an editor saved them."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from secrets import token_hex
from typing import Any

from solver.errors import InputError

FilePath = str | os.PathLike[str]
MAX_MEGABYTES = 20


class RepeatedKeyObject(dict[str, Any]):
    """A JSON object that gave a key twice. It is refused later, where its place is known."""

    repeated: str


def read_text(path: FilePath, max_megabytes: int = MAX_MEGABYTES) -> str:
    """The text of a UTF-8, UTF-16 or UTF-32 file, with or without a byte-order mark."""
    content = _read_bytes(path, max_megabytes)
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        cause = "is not Unicode text; save the file as UTF-8"
        raise InputError(f"{path}, line {line}", cause) from None


def _read_bytes(path: FilePath, max_megabytes: int) -> bytes:
    limit = max_megabytes * 1024 * 1024
    try:
        with Path(path).open("rb") as file:
            # A pipe has no size to ask for, so the read is bounded too.
            too_large = os.fstat(file.fileno()).st_size > limit
            content = b"" if too_large else file.read(limit + 1)
    except OSError as error:
        raise InputError(str(path), f"cannot be read: {error.strerror}") from None
    if too_large or len(content) > limit:
        raise InputError(str(path), f"is larger than the limit of {max_megabytes} MB")
    return content


def read_json(path: FilePath, max_megabytes: int = MAX_MEGABYTES) -> Any:
    text = read_text(path, max_megabytes)
    if not text.strip():
        raise InputError(str(path), "is empty")
    try:
        return json.loads(text, object_pairs_hook=_build_object)
    except json.JSONDecodeError as error:
        place = f"{path}, line {error.lineno}, column {error.colno}"
        raise InputError(place, f"is not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError(str(path), "is nested too deeply") from None
    except ValueError:
        raise InputError(str(path), "holds a number with too many digits") from None


def _build_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    plain = dict(pairs)
    if len(plain) == len(pairs):
        return plain
    marked = RepeatedKeyObject(plain)
    last_place = {key: index for index, (key, _) in enumerate(pairs)}
    marked.repeated = next(key for index, (key, _) in enumerate(pairs) if last_place[key] != index)
    return marked


def write_text(path: FilePath, pieces: Iterable[str]) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    try:
        if _is_stream(Path(path)):
            with Path(path).open("w", encoding="utf-8") as stream:
                stream.writelines(pieces)
        else:
            _replace(Path(os.path.realpath(path)), pieces)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None


def require_writable(path: FilePath, source: FilePath) -> None:
    """Refuse a path that `write_text` would fail on, or that is the input file `source`."""
    target = Path(path)
    try:
        if target.is_dir():
            raise _unwritable(path, "it is a folder")
        if target.is_file() and target.samefile(source):
            raise _unwritable(path, "it is the input file")
        if target.exists() and not os.access(target, os.W_OK):
            raise _unwritable(path, "it is read-only")
        if not _is_stream(target):
            probe = _scratch_beside(Path(os.path.realpath(path)))
            probe.touch(exist_ok=False)
            probe.unlink()
    except OSError as error:
        raise _unwritable(path, error.strerror) from None


def _replace(target: Path, pieces: Iterable[str]) -> None:
    scratch = _scratch_beside(target)
    try:
        with scratch.open("x", encoding="utf-8") as file:
            with suppress(FileNotFoundError):
                scratch.chmod(target.stat().st_mode)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


def _is_stream(path: Path) -> bool:
    """A pipe or a device is written to, never replaced."""
    return path.exists() and not path.is_file()


def _scratch_beside(target: Path) -> Path:
    return target.parent / f".{token_hex(8)}.tmp"


def _unwritable(path: FilePath, reason: str | None) -> InputError:
    return InputError(str(path), f"cannot be written: {reason}")
