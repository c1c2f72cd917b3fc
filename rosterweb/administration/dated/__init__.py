"""Changes that take effect from a date, and so leave published periods alone unless asked."""
