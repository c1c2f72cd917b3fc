"""Helping someone choose among the rosters of a front, and defend the choice."""
