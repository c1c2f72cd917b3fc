"""The command line. `python -m solver --help` describes it."""
