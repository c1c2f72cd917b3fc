"""Settings that need checking as they are read, so that a wrong one is named."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

import environ
import platformdirs

Value = TypeVar("Value")

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel has its templates and static files inside the package, and a checkout beside it.
IS_INSTALLED = (PACKAGE_DIR / "templates").is_dir()


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, as Compose passes on unset ones that way."""
    return os.environ.get(name, "").strip() or default


def parsed(name: str, parse: Callable[[str], Value], expected: str) -> Value | None:
    """The message leaves the value out, as it may hold a password."""
    try:
        return parse(text(name)) if text(name) else None
    except (KeyError, ValueError, environ.ImproperlyConfigured):
        sys.exit(f"{name} must be {expected}.")


def positive_number(value: str) -> int:
    if int(value) < 1:
        raise ValueError(value)
    return int(value)


def site_url(value: str) -> str:
    parts = urlsplit(value)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.path.strip("/"):
        raise ValueError(value)
    return f"{parts.scheme}://{parts.netloc}"


def database(value: str) -> dict[str, Any]:
    if not value.startswith(("postgres://", "postgresql://", "sqlite://")):
        raise ValueError(value)
    return dict(environ.Env.db_url_config(value))


def data_dir() -> Path:
    usual = (
        platformdirs.user_data_path("rosterweb", appauthor=False)
        if IS_INSTALLED
        else PACKAGE_DIR.parent / "data"
    )
    path = Path(text("ROSTERWEB_DATA_DIR") or usual).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
        (path / "collected-static").mkdir(exist_ok=True)
    except OSError as error:
        sys.exit(f"Data cannot be kept in {path} ({error.strerror}). Set ROSTERWEB_DATA_DIR.")
    return path
