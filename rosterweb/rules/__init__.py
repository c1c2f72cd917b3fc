"""A ward's own rules: how they are stored, what they are called, and the ready-made ones."""
