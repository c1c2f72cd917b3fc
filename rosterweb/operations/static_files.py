"""Static files under names that change with their content, so browsers can keep them for good."""

import hashlib
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import call_command
from whitenoise.storage import CompressedManifestStaticFilesStorage

# Hidden files, and the parts of the plotly package that pages do not use.
UNUSED = [".*", "*~", "widgetbundle.js", "datasets", "templates"]


class Storage(CompressedManifestStaticFilesStorage):
    # Libraries' scripts name source maps that they do not ship, so only styles are rewritten.
    patterns = tuple(
        entry for entry in CompressedManifestStaticFilesStorage.patterns if entry[0] == "*.css"
    )

    def stored_name(self, name: str) -> str:
        """Until files have been collected, they are served from their source."""
        return super().stored_name(name) if self.hashed_files else name


def prepare_static_files() -> None:
    """Collect and compress the files, unless none has changed since the last time."""
    record = Path(settings.STATIC_ROOT, ".sources")
    fingerprint = _fingerprint_sources()
    if record.exists() and record.read_text() == fingerprint:
        return
    record.unlink(missing_ok=True)
    call_command("collectstatic", interactive=False, clear=True, ignore=UNUSED, verbosity=0)
    record.write_text(fingerprint)


def _fingerprint_sources() -> str:
    digest = hashlib.sha256()
    for finder in get_finders():
        for name, storage in finder.list(UNUSED):
            digest.update(name.encode() + Path(storage.path(name)).read_bytes())
    return digest.hexdigest()
