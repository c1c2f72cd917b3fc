import solver


def ward_of(start, days, nurses=6):
    """Three on each weekday and one on each watch. Later nurses have slightly fewer hours."""
    return solver.parse_ward(
        {
            "format": 1,
            "start": start,
            "days": days,
            "shifts": [
                {"code": "D", "name": "Day", "start": "08:00", "end": "16:00", "on": "workdays"},
                {"code": "W", "name": "Watch", "start": "08:00", "end": "08:00", "on": "free_days"},
            ],
            "cover": [
                {"shift": "D", "role": "r", "count": 3},
                {"shift": "W", "role": "r", "count": 1},
            ],
            "nurses": [
                {
                    "id": f"n{number}",
                    "name": f"Nurse {number}",
                    "positions": [{"role": "r", "required_minutes": 1500 - 20 * number}],
                }
                for number in range(nurses)
            ],
        }
    )


def best(ward):
    found = solver.solve(ward, moves=200_000, threads=1, seed=1, weights={"workload": 1})
    assert found.legal
    return found.solutions[0].roster


def most_days_of_the_two_least_busy(roster):
    return sorted(sum(map(bool, row)) for row in roster.rows.values())[1]


def test_two_nurses_keep_the_hours_for_the_weekends_watches():
    weekdays, weekend = ward_of("2027-04-26", 5, nurses=5), ward_of("2027-05-01", 7, nurses=5)
    assert most_days_of_the_two_least_busy(best(weekdays)) == 3

    reserved = solver.reserve_long_shifts(weekdays, weekend)

    assert [nurse.id for nurse in reserved.nurses if nurse.following] == ["n3", "n4"]
    roster = best(reserved)
    assert most_days_of_the_two_least_busy(roster) <= 2
    assert solver.score(weekdays, roster).legal


def test_nothing_is_reserved_where_that_would_make_this_period_impossible():
    weekdays = ward_of("2027-04-26", 5, nurses=3)
    assert solver.reserve_long_shifts(weekdays, ward_of("2027-05-01", 7, nurses=3)) is weekdays


def test_nothing_is_reserved_when_the_next_period_starts_a_week():
    week = ward_of("2027-04-26", 7)
    assert solver.reserve_long_shifts(week, ward_of("2027-05-03", 7)) is week
