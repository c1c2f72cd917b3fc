"""Searching for rosters and choosing one."""
