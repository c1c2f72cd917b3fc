"""Telling people what has happened, in the application and by e-mail."""
