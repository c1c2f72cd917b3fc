"""Bring .venv up to date with the pinned requirements, then become its Python."""

import fcntl
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
UNFINISHED = VENV / "install-unfinished"


def is_installed(requirements: Path) -> bool:
    """A copy of the requirements inside .venv records that they were installed in full."""
    record = VENV / requirements.name
    if UNFINISHED.exists() or not record.exists() or not runs(PYTHON, "-c", "import django"):
        return False
    return record.read_bytes() == requirements.read_bytes()


def runs(*command: str | Path) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def install(requirements: Path) -> None:
    if not runs(PYTHON, "-m", "pip", "--version"):
        print("Making a virtual environment in .venv", file=sys.stderr)
        # This may be the Python of the broken .venv, which is about to be emptied.
        base_python = Path(sys.executable).resolve()
        subprocess.run([base_python, "-m", "venv", "--clear", VENV], check=True)
    print(f"Installing {requirements.name}. This takes a minute or two.", file=sys.stderr)
    options = ["--quiet", "--disable-pip-version-check", "--no-deps"]
    if UNFINISHED.exists():
        # pip takes a half-written package for an installed one.
        options.append("--ignore-installed")
    UNFINISHED.touch()
    subprocess.run([PYTHON, "-m", "pip", "install", *options, "-r", requirements], check=True)
    (VENV / requirements.name).write_bytes(requirements.read_bytes())
    UNFINISHED.unlink()


def prepare(requirements: Path) -> None:
    with Path(__file__).open() as lock:
        # Two scripts that start together must not install over each other.
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not is_installed(requirements):
            install(requirements)


def main(arguments: list[str]) -> None:
    development = arguments[:1] == ["--dev"]
    # As an exception, the signal makes subprocess.run end its child too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        prepare(ROOT / ("requirements-dev.txt" if development else "requirements.txt"))
    except KeyboardInterrupt:
        sys.exit("Set-up was interrupted. Run the same command again to finish it.")
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"Set-up failed: {error}\nMend the cause and run the same command again.")
    os.execv(PYTHON, [str(PYTHON), *(arguments[1:] if development else arguments)])


if __name__ == "__main__":
    main(sys.argv[1:])
