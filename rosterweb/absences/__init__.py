"""The leave pages, and what leave does to cover and to published rosters."""
