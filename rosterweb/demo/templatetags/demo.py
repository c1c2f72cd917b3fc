from django import template

from rosterweb.demo.people import demo_users

register = template.Library()


@register.simple_tag
def demo_usernames() -> list[str]:
    return [user.username for user in demo_users()]
