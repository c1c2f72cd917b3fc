"""Fairness over time: what published rosters gave each nurse, and what the next one owes them."""
