"""A published roster as files."""
