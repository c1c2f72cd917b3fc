"""Sentences for people, kept apart from their values so that an application can translate them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field


def gettext_noop(template: str) -> str:
    """Mark a template for gettext's extractor."""
    return template


@dataclass(frozen=True)
class Text:
    """A `%(name)s` template and its values."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict)

    def render(
        self, translate: Callable[[str], str] = str, show: Callable[[object], str] = str
    ) -> str:
        """The sentence. `show` writes each value, so dates can follow the reader's locale."""
        return translate(self.template) % {
            name: value.render(translate, show) if isinstance(value, Text) else show(value)
            for name, value in self.values.items()
        }

    def __str__(self) -> str:
        return self.render()
