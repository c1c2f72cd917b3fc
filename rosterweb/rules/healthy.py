"""The rules that the solver's round-the-clock presets prefer."""

from django.utils.translation import gettext

import solver
from rosterweb.rules.language import Rule, shape_of

# By the name that the presets give each, which never changes with the language.
HEALTHY: dict[str, Rule] = {
    rule["name"]: rule
    for preset in solver.PRESETS.values()
    for rule in preset.rules.get("list", ())
}
# The key of a ward's `rules` that names those it does not want. No ward file has it.
DECLINED = "declined"


def healthy_name(rule: Rule) -> str | None:
    """The name of the healthy rule that asks for the same."""
    shape = shape_of(rule)
    return next((name for name, known in HEALTHY.items() if shape_of(known) == shape), None)


def healthy_words(rule: Rule) -> str | None:
    name = healthy_name(rule)
    return name and (words := gettext(name))[:1].lower() + words[1:]
