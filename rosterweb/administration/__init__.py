"""The admin's pages: shifts, cover, rules, staff, access and holidays."""
