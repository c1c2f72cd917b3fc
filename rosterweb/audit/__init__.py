"""Who changed a ward's rules, staff, leave and rosters."""
