"""From bytes to text. Where a file does not give its encoding, the ward's country is the hint."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from charset_normalizer import from_bytes
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.sheets.interview import Interview

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class CodePage(NamedTuple):
    name: str
    # The letters beyond ASCII to expect there, as a regular expression's class.
    letters: str


_WESTERN = CodePage("cp1252", "àáâãäåæçèéêëìíîïñòóôõöøœùúûüß")
_BY_COUNTRY = {
    country: page
    for countries, page in {
        "LT": CodePage("cp1257", "ąčęėįšųūž"),
        "LV": CodePage("cp1257", "āčēģīķļņšūž"),
        "EE": CodePage("cp1257", "äöõüšž"),
        "PL": CodePage("cp1250", "ąćęłńóśźż"),
        "CZ SK": CodePage("cp1250", "áäčďéěíĺľňóôŕřšťúůýž"),
        "HU": CodePage("cp1250", "áéíóöőúüű"),
        "RO MD": CodePage("cp1250", "ăâîşţ"),
        "HR SI BA ME": CodePage("cp1250", "čćđšž"),
        "IS FO": CodePage("cp1252", "áðéíóúýþæöø"),
        "TR AZ": CodePage("cp1254", "çğıİöşüâ"),
        "GR CY": CodePage("cp1253", "\u0386-\u03ce"),
        "BG BY KZ MK RS RU UA": CodePage("cp1251", "\u0400-\u0491"),
        "IL": CodePage("cp1255", "\u05d0-\u05ea"),
        "AE EG JO KW MA QA SA": CodePage("cp1256", "\u0621-\u06d2"),
        "TH": CodePage("cp874", "\u0e01-\u0e4e"),
        "JP": CodePage("cp932", "\u3005-\u30ff\u4e00-\u9fff\uff01-\uff9f"),
        "KR": CodePage("cp949", "\uac00-\ud7a3\u4e00-\u9fff"),
        "CN SG": CodePage("gb18030", "\u4e00-\u9fff\uff01-\uff5e"),
        "TW HK MO": CodePage("cp950", "\u4e00-\u9fff\uff01-\uff5e"),
    }.items()
    for country in countries.split()
}
_OTHER_PAGES = ("cp1252", "cp1257", "cp1250", "cp1251", "mac_roman", "cp850")
_PUNCTUATION = "\u00a0\u3000–—‘’‚“”„…€"
# Latin words mix plain and accented letters. A run of accents is another script, misread.
_RUN_OF_ACCENTS = re.compile("[\u00c0-\u017f]{5}")
_SAMPLE_BYTES = 50_000


def decode(content: bytes, country: str, interview: Interview) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    try:
        text = content.decode(marked or _unmarked_utf_16(content) or "utf-8")
    except UnicodeError as error:
        if marked or b"\0" in content:
            raise _not_text() from error
        _refuse_damaged_utf_8(content)
        text = _decode_legacy(content, _BY_COUNTRY.get(country, _WESTERN), interview)
    if "\0" in text.rstrip("\0"):
        raise _damaged(text, "\0")
    return text


def _refuse_damaged_utf_8(content: bytes) -> None:
    """A code page's letters hardly ever form valid UTF-8, so many that do are UTF-8."""
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 3 * broken:
        raise _damaged(text, "\ufffd")


def _damaged(text: str, character: str) -> Refusal:
    line = text.count("\n", 0, text.index(character)) + 1
    reason = _("Line %(line)d has a character that is not text. Retype it, or save as XLSX.")
    return Refusal(reason % {"line": line})


def _not_text() -> Refusal:
    return Refusal(_("This is not an XLSX or CSV file, or it is damaged. Save it again as XLSX."))


def _unmarked_utf_16(content: bytes) -> str | None:
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) * 8 > len(content[:2000]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_legacy(content: bytes, local: CodePage, interview: Interview) -> str:
    detected = [match.encoding for match in from_bytes(content[:_SAMPLE_BYTES])][:4]
    readings: dict[str, str] = {}
    for name in (local.name, *_OTHER_PAGES, *detected):
        with suppress(UnicodeError):
            text = content.decode(name)
            if text not in readings.values():
                readings[name] = text
    if not readings:
        raise _not_text()
    expected = local.name in readings and _is_expected(readings[local.name], local)
    answer = interview.insist(
        "encoding",
        _("The file does not say how its letters are saved. Which of these reads correctly?"),
        {name: _sample(text) for name, text in readings.items()},
        default=local.name if expected else None,
    )
    return readings[answer]


def _is_expected(text: str, page: CodePage) -> bool:
    strange = re.compile(f"[^\x00-\x7f{page.letters}{_PUNCTUATION}]", re.IGNORECASE)
    return not (strange.search(text) or _RUN_OF_ACCENTS.search(text))


def _sample(text: str) -> str:
    words = (word for word in re.split(r"[\s,;\"]+", text[:_SAMPLE_BYTES]) if not word.isascii())
    return ", ".join(word[:20] for word in list(dict.fromkeys(words))[:5])
