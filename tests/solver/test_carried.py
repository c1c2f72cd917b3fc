from tests.solver.small_wards import day, nurse, position, score_rows


def test_carried_minutes_count_as_worked_but_not_against_the_hard_limit():
    held = position(required_minutes=960, carried_minutes=480, max_minutes=960)

    assert score_rows("E.", nurses=[nurse(positions=[held])]).objectives["workload"] == 0
    assert score_rows("EE", nurses=[nurse(positions=[held])]).legal


def test_carried_nights_and_watches_count_in_the_spreads():
    nurses = [nurse("ann", carried_nights=1, carried_watches=-2), nurse("bo")]

    objectives = score_rows("..", "N.", nurses=nurses).objectives

    assert (objectives["night_spread"], objectives["watch_spread"]) == (0, 2)


def test_a_spared_date_is_spoilt_by_the_night_before():
    result = score_rows("N.", nurses=[nurse(spared=[day(1)])])

    assert [(wish.kind, wish.cost) for wish in result.nurses["ann"].unmet] == [("spared", 5)]
