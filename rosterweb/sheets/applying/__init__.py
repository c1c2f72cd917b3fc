"""Records into the database. A preview does the very same, and then rolls it back."""
