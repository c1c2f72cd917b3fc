"""Rules that contradict each other, or that nobody can keep."""
