"""Nurse rostering: the problem, its scorer and its search. Imports no Django."""
