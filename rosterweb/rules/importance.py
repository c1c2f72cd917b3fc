"""How much a rule matters, in the few words that stand for its weight."""

from django.utils.translation import gettext_lazy as _

MUST_HOLD = _("Must hold")
PREFERRED = {
    1: _("Preferred, slightly"),
    2: _("Preferred, moderately"),
    4: _("Preferred, strongly"),
    10: _("Preferred, very strongly"),
}


def nearest_weight(weight: int) -> int:
    """The nearest weight that has a word. A tie goes to the stronger."""
    return min(PREFERRED, key=lambda step: (abs(step - weight), -step))


def importance(weight: int | None) -> str:
    return str(MUST_HOLD if weight is None else PREFERRED[nearest_weight(weight)])
