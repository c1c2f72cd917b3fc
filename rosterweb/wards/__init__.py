"""A ward: its shifts, cover, rules and staff, and who may see it."""
