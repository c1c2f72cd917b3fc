"""Tags and filters that every template has without loading them."""

from django import template
from django.templatetags.static import static
from django.utils.html import format_html

from rosterweb.wards import wording

register = template.Library()

for name in ("hours", "exact_hours", "signed_hours", "short_date", "say"):
    register.filter(name, getattr(wording, name))
register.filter("period_before", lambda ward, period: ward.periods.before(period))
register.filter("period_after", lambda ward, period: ward.periods.after(period))


@register.simple_tag
def icon(name: str) -> str:
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>',
        static("img/icons.svg"),
        name,
    )
