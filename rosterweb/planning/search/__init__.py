"""Runs: asking for one, carrying it out in a worker, and keeping what it finds."""
