"""Rules are stored as `docs/rules.md` states them. This is what the pages know of that."""

from typing import Any

from rosterweb.wards.models import ContractType, Nurse, Ward

# One entry of a `list`. The pages also treat a switch as one, with the form "switch".
Rule = dict[str, Any]
# The `rules` object of a ward, a contract type or a nurse.
Rules = dict[str, Any]
Condition = Any
Group = dict[str, list[str]]
Holder = Ward | ContractType | Nurse

WORDS = ("work", "night", "day", "other_duty", "duty", "off", "away", "free", "any")
IDLE_WORDS = ("off", "away", "free", "any")
RELATIONS = ("earlier", "different")
WEEKEND_UNITS = ("weekends", "free_weekends")
WEEKEND_KINDS = ("weekends", "weekend_starts", "weekend_eves")
TEAM_FORMS = ("cover", "pair")
GROUP_KEYS = ("who", "except")
LIMIT_KEYS = ("min", "max", "minutes")
IMPORTANCE_KEYS = ("weight", "square", "objective")
# The key of a count between two dates that come round each year. No ward file has it.
YEARLY = "yearly"


def shift_condition(code: str) -> Condition:
    """A shift's letters can spell one of the words, as "day" does."""
    return {"code": code} if code in WORDS else code


def code_in(condition: Condition) -> str | None:
    """The code, if the condition is one shift."""
    if isinstance(condition, dict):
        return condition.get("code")
    is_code = isinstance(condition, str) and condition not in (*WORDS, *RELATIONS)
    return condition if is_code else None


def alternatives(condition: Condition) -> list[Condition]:
    return condition if isinstance(condition, list) else [condition]


def has_idle_days(condition: Condition) -> bool:
    return any(part in IDLE_WORDS for part in alternatives(condition))


def one_or_list(conditions: list[Condition]) -> Condition:
    return conditions[0] if len(conditions) == 1 else conditions


def subject_of(rule: Rule) -> Condition:
    """What a count or a run looks for."""
    return rule.get("of") or ("duty" if rule.get("unit") == "minutes" else "work")


def usual_objective(form: str) -> str:
    return "cover" if form == "cover" else "patterns"


def without(rule: Rule, *keys: str) -> Rule:
    return {key: value for key, value in rule.items() if key not in keys}


def without_defaults(rule: Rule) -> Rule:
    """The shortest way to write the rule, so that equal rules compare as equal."""
    defaults = {
        "unit": "days",
        "of": subject_of(without(rule, "of")),
        "per": "period",
        "after": "duty",
        "before": "duty",
        "on": "work",
        "square": False,
        "objective": usual_objective(rule["form"]),
    }
    return {
        key: value
        for key, value in rule.items()
        if value not in (None, "", {}) and value != defaults.get(key)
    }


def shape_of(rule: Rule) -> Rule:
    """What the rule asks for, whomever it binds and however much it matters."""
    return without_defaults(without(rule, "name", *GROUP_KEYS, *IMPORTANCE_KEYS))
