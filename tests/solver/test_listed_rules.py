"""What listed rules have in common: levels, objectives, the period's edges and bad input."""

from datetime import date

import pytest

from solver import PRESETS, InputError, parse_ward
from tests.solver.small_wards import (
    broken,
    cover,
    day,
    duties,
    make_ward,
    nurse,
    position,
    score_rows,
    score_story,
    shifts,
    ward_file,
)
from tests.solver.test_real_wards import OFFICE, cost, count, listing, pattern, run

SUNDAY = date(2027, 3, 7)
NO_SHIFTS = count(max=0)


def test_the_lists_of_ward_contract_and_nurse_add_up():
    def named(name):
        return listing(NO_SHIFTS | {"name": name})

    nurses = [nurse(contract="part", rules=named("own")), nurse("bea")]
    result = score_rows(*"EE", rules=named("all"), contracts={"part": named("part")}, nurses=nurses)
    found = [(violation.nurse, violation.rule) for violation in result.violations]
    assert found == [("ann", "all"), ("ann", "part"), ("ann", "own"), ("bea", "all")]


def test_patterns_is_an_objective_only_where_a_rule_adds_to_it():
    for rule, added in ((NO_SHIFTS, {}), (NO_SHIFTS | {"weight": 2}, {"patterns": 2})):
        objectives = score_rows("E", rules=listing(rule), cover=[cover("E", 1)]).objectives
        assert list(objectives.items())[4:] == [("wishes", 0), *added.items()]
    wish = listing(NO_SHIFTS | {"weight": 2, "objective": "wishes"})
    assert list(score_rows("E", rules=wish, cover=[cover("E", 1)]).objectives.values())[4:] == [2]


@pytest.mark.parametrize(
    ("rule", "story", "expected"),
    [
        (run(of="night", min=3), "N..", 0),
        (run(of="night", min=3), "E|N..", 2),
        (run(of="night", min=3), "NN|...", 1),
        (run(of="night", min=3), "NN.|...", 0),
        (run(of="night", min=3), "..N", 0),
        (run(of="night", min=3), "|..N|E", 2),
        (run(max=2), "EEEE|E..", 1),
        (run(max=2), "EEEE|...", 0),
        (run(max=2, square=True), "EEEEE..", 9),
        (run(of="off", max=2), "E..|.E", 1),
        (run(unit="weekends", max=1), "E.|.....E.", 1),
        (pattern(["N", "off", "E"]), "N.|E", 1),
        (pattern(["N", "off", "E"]), "N.E|.", 0),
        (pattern(["N", "off"]), "..N", 0),
        (count(per="week", min=5), "E..", 0),
        (count(per="week", min=5), "|E..|E", 2),
        (count(per={"days": 3}, max=1), "EE|..", 0),
        ({"form": "rest", "after": "night", "minutes": 1440}, "N|L", 16),
    ],
)
def test_only_certain_breaches_that_the_period_has_a_part_in_count(rule, story, expected):
    assert cost(score_story(story, listing(rule | {"weight": 1}))) == expected


def test_a_week_that_history_left_short_asks_only_what_the_period_can_give():
    rules = listing(count(per="week", min=4))
    assert score_story("E.....|E", rules, SUNDAY).legal
    assert not score_story("E.....|.", rules, SUNDAY).legal


def test_half_a_weekend_is_not_a_free_one():
    rules = listing(count(unit="free_weekends", min=1))
    assert not score_story(".....E.......", rules).legal
    assert score_story("EEEEEE", rules).legal


@pytest.mark.parametrize(("of", "row", "legal"), [("E", "EE", True), ("E", "E.", False)])
def test_leave_shrinks_a_least(of, row, legal):
    leave = {"leave": [day(offset) for offset in range(4, 8)]}
    assert score_story(row.ljust(8, "."), listing(count(of=of, min=4)), person=leave).legal == legal


def test_an_average_asks_nothing_of_a_window_whose_dates_are_all_leave():
    rules = listing(count(dates={"weekdays": ["mon"]}, average="week", min=1))
    assert score_story("." * 14, rules, person={"leave": [day(0), day(7)]}).legal


def test_an_amount_carried_in_leaves_nothing_unknown_before_the_period():
    rule = count(per={"from": day(-20), "to": day(2)}, min=5)
    assert score_story("...", listing(rule)).legal
    assert score_story("EE.", listing(rule | {"carried": 3})).legal
    assert not score_story("E..", listing(rule | {"carried": 3})).legal


def test_a_least_asks_nothing_of_dates_on_which_its_shift_does_not_run():
    rules, times = listing(count(of="E", per="day", min=1)), shifts(E={"on": "workdays"})
    assert score_story("EEEEE..", rules, shifts=times).legal
    assert not score_story("EEEE...", rules, shifts=times).legal


@pytest.mark.parametrize(
    ("limits", "story", "legal"),
    [
        ({"min": 1}, ".", True),
        ({"min": 1}, "E|.", False),
        ({"min": 1}, "E|Z", True),
        ({"min": 1}, "N|.", True),
        ({"max": 1}, "N|Z", False),
        ({"max": 0}, "N|.", True),
    ],
)
def test_cover_throughout_a_span_counts_the_night_before_the_period(limits, story, legal):
    rule = {"form": "cover", "from": "01:00", "to": "05:00", **limits}
    assert score_story(story, listing(rule)).legal == legal


@pytest.mark.parametrize(("story", "weekends"), [(".|E", 1), ("E|E", 0)])
def test_a_weekend_across_two_periods_is_shared_out_once(story, weekends):
    assert score_story(story, start=SUNDAY).nurses["ann"].weekends == weekends


def test_a_nurse_who_is_away_every_weekend_does_not_share_them():
    result = score_story("." * 7, {"share_weekends": True}, person={"leave": [day(5), day(6)]})
    assert "weekend_spread" not in result.objectives


def test_an_other_duty_is_no_night_and_belongs_to_the_positions_own_role():
    on_call = OFFICE | {"start": "20:00", "end": "08:00"}
    keys = {
        "shifts": [*shifts(), on_call],
        "nurses": [nurse(positions=[position(other_roles={"aide": 0})])],
    }
    assert score_rows("O", ".", **keys).nurses["ann"].nights == 0
    assert broken(score_rows(".", "O", **keys)) == ["contract"]


def test_a_long_break_ends_at_leave():
    assert score_story("E.....E", listing(run(of="off", max=2)), person={"leave": [day(3)]}).legal


def test_a_former_shift_is_bound_by_the_rules_of_the_one_it_counts_as():
    former = {"code": "F", "start": "13:00", "end": "21:00", "counts_as": "L"}
    keys = {"shifts": [*shifts(), former], "rules": {"forbidden_successions": [["L", "E"]]}}
    assert broken(score_story("F|E", **keys)) == ["forbidden_successions"]


def test_a_former_other_duty_cannot_be_given():
    former = OFFICE | {"code": "F", "counts_as": "O"}
    assert broken(score_rows("F", shifts=[*shifts(), OFFICE, former])) == ["contract"]


def test_a_word_wins_over_a_code_unless_it_is_marked_as_one():
    named_day = {"code": "day", "start": "10:00", "end": "12:00"}
    keys = {"shifts": [*shifts(), named_day]}
    assert not score_rows("E", rules=listing(count(of="day", max=0)), **keys).legal
    assert score_rows("E", rules=listing(count(of={"code": "day"}, max=0)), **keys).legal


def test_one_nurse_can_be_read_alone():
    rules = listing(NO_SHIFTS | {"who": {"nurses": ["bea"]}}, run(max=2, who={"skills": ["x"]}))
    data = ward_file(rules=rules, nurses=[nurse(skills=["x"]), nurse("bea")])
    (bea,) = parse_ward(data, nurse="bea").nurses
    assert bea == parse_ward(data).nurses[1]


def test_old_history_alone_does_not_make_the_weeks_since_free():
    rules = listing(run(min=2), count(per={"days": 60}, max=50))
    assert score_story("E" + "." * 21 + "|E.", rules).legal
    assert not score_story("E" + "." * 20 + "|E.", rules).legal


@pytest.mark.parametrize(
    ("row", "rule"),
    [
        (".E..EE.EE.....", "No single working days"),
        ("EE.EE.........", "No single days off"),
        (".EN...........", "Nights come in blocks of 2 to 3"),
        ("NNNN..........", "Nights come in blocks of 2 to 3"),
        ("NN.EE.........", "Two days off after the last night"),
        ("LE............", "No shift starts earlier than the one on the day before"),
        ("....EE........", "Weekends are worked whole or not at all"),
        (".....EE.....EE", "At least one free weekend"),
        ("...NN.........", "No night before a free weekend"),
    ],
)
def test_both_round_the_clock_presets_dislike_what_guidance_does(row, rule):
    for preset in ("three_shifts", "twelve_hours"):
        rules = listing(*PRESETS[preset].rules["list"])
        assert cost(score_story("EL...NN...LL..", rules)) == 0
        assert rule in {found.kind for found in score_story(row, rules).nurses["ann"].disliked}


@pytest.mark.parametrize(
    ("rule", "place", "cause"),
    [
        ({"form": "runs"}, ".form", 'did you mean "run"'),
        (count(of="X", max=1), ".of", "not a shift"),
        (count(of=["E", {"other_than": ["X"]}], max=1), ".of[1].other_than[0]", "not a shift"),
        (count(of={}, max=1), ".of", "exactly one"),
        (count(of="off", unit="minutes", max=1), ".of", "shifts only"),
        (count(of="E", unit="weekends", max=1), ".of", "does not go with"),
        (count(max=1, who={"skills": ["x"]}), ".who.skills[0]", "not a skill"),
        (count(max=1, who={"roles": ["x"]}), ".who.roles[0]", "not a role"),
        (count(max=1, who={"contracts": ["x"]}), ".who.contracts[0]", "contracts"),
        (count(max=1, **{"except": {"nurses": ["x"]}}), ".except.nurses[0]", "id of a nurse"),
        (count(max=1, who={"teams": []}), ".who.teams", "not a known key"),
        (count(max=1, weight=1, objective="joy"), ".objective", "not an objective"),
        (count(max=1, objective="wishes"), ".weight", "is missing"),
        (count(max=1, weight=0), ".weight", "1 to 10,000"),
        (count(max=1, name="pin"), ".name", "built-in"),
        (count(), "", "needs min or max"),
        (count(min=2, max=1), ".min", "above max"),
        (count(max=1, carried=1), ".carried", "from and to"),
        (count(max=1, per={"days": 372}), ".per.days", "1 to 371"),
        (count(max=1, per={"from": day(0), "to": day(371)}), ".per.to", "371 days"),
        (count(max=1, per={"months": 4, "from": day(1)}), ".per.from", "first of a month"),
        (count(max=1, dates={"every_weeks": 2}), ".dates.from", "is missing"),
        (count(max=1, dates={"from": day(1), "to": day(0)}), ".dates.to", "before from"),
        (run(max=63), ".max", "0 to 62"),
        (
            run(unit="weekends", weekend=dict.fromkeys(("mon", "wed", "fri", "sat"), "N"), max=1),
            ".weekend",
            "within 5 days",
        ),
        (pattern(["E"] * 15), ".sequences[0]", "the limit is 14"),
        (pattern(*[["E"]] * 17), ".sequences", "the limit is 16"),
        (pattern(["earlier", "E"]), ".sequences[0][0]", "second of two"),
        (pattern(["E"], weight=1, square=True), ".square", "no effect"),
        ({"form": "rest", "minutes": 1, "per": "week", "after": "N"}, ".per", "does not go with"),
        ({"form": "cover", "min": 1, "on": "E", "across": "L"}, "", "only one of"),
        ({"form": "cover", "min": 1, "from": "22:00"}, ".to", "is missing"),
        ({"form": "pair", "nurses": ["ann", "x"], "together": "never"}, ".nurses[1]", "id of a"),
    ],
)
def test_a_bad_rule_is_refused_with_its_place(rule, place, cause):
    with pytest.raises(InputError) as caught:
        make_ward(nurses=[nurse(rules=listing(NO_SHIFTS, rule))])
    assert caught.value.place == "nurses[0].rules.list[1]" + place
    assert cause in caught.value.cause


YEARLY = count(per={"days": 371}, max=9)
LINKED = position(other_roles={f"role {number}": 0 for number in range(42)})


@pytest.mark.parametrize(
    ("keys", "place", "cause"),
    [
        ({"rules": listing(*[NO_SHIFTS] * 501)}, "rules.list", "the limit is 500"),
        ({"rules": listing(*[NO_SHIFTS] * 101)}, "nurses[0]", "the limit is 100"),
        (
            {"rules": listing(*[YEARLY] * 100), "nurses": [nurse(f"n{n}") for n in range(60)]},
            "nurses[53]",
            "2,000,000 windows",
        ),
        ({"nurses": [nurse(positions=[LINKED])]}, "nurses", "product is 256"),
        (
            {"nurses": [nurse(positions=[position(other_roles={"general": 0})])]},
            "nurses[0].positions[0].other_roles.general",
            "already has",
        ),
        ({"shifts": [OFFICE], "cover": [cover("O", 1)]}, "cover[0].shift", "has no cover"),
        ({"shifts": [OFFICE | {"watch": True}]}, "shifts[0].watch", "cannot be both"),
        ({"rules": {"share_nights": "some"}}, "rules.share_nights", "rotating"),
    ],
)
def test_a_ward_past_a_limit_is_refused(keys, place, cause):
    with pytest.raises(InputError) as caught:
        make_ward(**keys)
    assert (caught.value.place, cause in caught.value.cause) == (place, True)


def test_a_count_sees_months_that_follow():
    rules = listing(count(per={"days": 60}, max=3))
    later = "." * 30 + "EEE"
    assert score_story(f"|.|{later}", rules).legal
    assert not score_story(f"|E|{later}", rules).legal


def test_far_shifts_alone_do_not_make_the_weeks_before_them_free():
    rules = listing(run(min=2), count(per={"days": 60}, max=50))
    assert score_story("|.E|" + "." * 14 + "E", rules).legal
    assert not score_story("|.E|" + "." * 13 + "E", rules).legal


@pytest.mark.parametrize(
    ("rule", "row", "message"),
    [
        (count(of="N", max=0), ".N", "Ann has N on 2027-03-02, which is not allowed."),
        (count(of="E", per="day", min=1), "E.", "Ann does not have E on 2027-03-02."),
        (
            count(of="night", max=1, name="Few nights"),
            "NN",
            "Ann has too many nights in this period: 2, where the limit is 1. "
            "The rule is “Few nights”.",
        ),
    ],
)
def test_a_breach_reads_as_a_sentence(rule, row, message):
    assert [str(found.message) for found in score_story(row, listing(rule)).violations] == [message]


def test_history_is_kept_as_far_back_as_a_count_looks():
    history = duties("E" * 100, -100)
    for rule, kept in ((run(max=5), 21), (count(per={"days": 61}, max=99), 67)):
        ward = make_ward(rules=listing(rule), nurses=[nurse(history=history)])
        assert len(ward.nurses[0].history) == kept
