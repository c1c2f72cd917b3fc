"""The form in which a rule is stated, and what the pages show about a rule."""
