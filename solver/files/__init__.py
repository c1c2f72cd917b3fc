"""Ward files and front files: reading, validating and writing."""
