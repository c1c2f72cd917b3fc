"""Using the rule pages as a browser does: by what their HTML holds."""

from html.parser import HTMLParser
from urllib.parse import urlencode

from django.http import QueryDict

from rosterweb.administration.rule_editor.addresses import rule_url, rules_url
from rosterweb.administration.rule_editor.editor import Editor
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rules.names import Names
from rosterweb.rules.wording import with_importance
from tests.web.administration.helpers import solver_view
from tests.web.factories import MARCH

NO_DEFAULTS = {
    "max_nights_in_7_days": None,
    "max_week_minutes": None,
    "rest_after_night_minutes": None,
}


class FormReader(HTMLParser):
    """What the page's boxes would send if nothing were changed."""

    def __init__(self, html):
        super().__init__()
        self.values, self._select = {}, None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = [attrs["value"]]
        elif tag == "input" and "name" in attrs:
            is_tick = attrs.get("type") in ("checkbox", "radio")
            if "checked" in attrs or not is_tick:
                value = attrs.get("value", "on" if is_tick else "")
                self.values.setdefault(attrs["name"], []).append(value)


class Pages:
    def __init__(self, client, ward):
        self.client, self.ward = client, ward

    def send(self, address, changes=None):
        values = FormReader(self.client.get(address).text).values | (changes or {})
        reply = self.client.post(address, values)
        self.ward.refresh_from_db()
        return reply

    def save(self, address, changes=None):
        reply = self.send(address, changes)
        assert reply.status_code == 302, (reply.context["form"].errors, why(reply))
        return reply

    def filled(self, holder, rule_id=None, query="", changes=None):
        """The form as its boxes send it back. Loops use this, as whole pages are slow."""

        def opened(sent):
            return Editor.open(names, holder, rule_id, QueryDict(query), sent).form

        names = Names(self.ward)
        blank = opened(None)
        folded = (box for fold in getattr(blank, "folds", list)() for box in fold["boxes"])
        html = "".join(str(box["field"]) for box in (*blank.shown(), *folded))
        return opened(QueryDict(urlencode(FormReader(html).values | (changes or {}), doseq=True)))

    def stated(self, *place, **details):
        """The rule that the form would save."""
        form = self.filled(*place, **details)
        assert form.is_valid(), form.errors
        if form.new_shift:
            form.new_shift.save()
        return form.rule

    def reopened(self, entry):
        return self.stated(entry.holder, entry.id)

    def new(self, holder=None, **query):
        ((kind, key),) = query.items()
        return f"{rule_url(holder or self.ward, 'edit_rule')}?{kind}={key}"

    def listing(self, holder=None):
        return self.client.get(rules_url(holder or self.ward))

    def lines(self):
        context = self.listing().context
        own = [line for _topic, lines in context["sections"] for line in lines]
        return own + context["of_contract_types"] + context["of_nurses"]

    def sentences(self):
        return [with_importance(line.sentence, line.entry.rule) for line in self.lines()]

    def line(self, words):
        (line,) = (line for line in self.lines() if words in line.sentence)
        return line


def why(reply):
    refusal = reply.context["refusal"]
    return " ".join([refusal.reason, *refusal.details]) if refusal else ""


def set_rules(holder, *listed, **keys):
    holder.rules = keys | ({"list": list(listed)} if listed else {})
    holder.save()


def exported(ward, period=MARCH):
    ward.refresh_from_db()
    return build_ward_file(ward, period)


def rules_of(nurse, period=MARCH):
    """By name, as the solver reads them."""
    nurse.ward.refresh_from_db()
    return {one.name: one for one in solver_view(nurse.ward, period).nurse_by_id[nurse.key].rules}
