import pytest
from django.templatetags.static import static

from rosterweb.operations.static_files import prepare_static_files


@pytest.fixture
def style(settings, tmp_path):
    (tmp_path / "source").mkdir()
    settings.STATICFILES_DIRS = [tmp_path / "source"]
    settings.STATIC_ROOT = tmp_path / "collected"
    path = tmp_path / "source" / "style.css"
    path.write_text("p { color: red }")
    return path


def test_a_changed_file_gets_a_new_address(style):
    prepare_static_files()
    before = static("style.css")
    style.write_text("p { color: tan }")

    prepare_static_files()

    assert static("style.css") != before


def test_unchanged_files_are_not_collected_again(style, settings):
    prepare_static_files()
    manifest = settings.STATIC_ROOT / "staticfiles.json"
    written = manifest.stat().st_mtime_ns

    prepare_static_files()

    assert manifest.stat().st_mtime_ns == written


def test_a_plain_address_is_checked_on_every_use(client):
    response = client.get("/static/js/page.js")

    assert "max-age=0" in response.headers["Cache-Control"]
    assert b"".join(response.streaming_content)
