"""Public benchmark instances as ward files, with a module for each format."""

from solver.convert.employee_shifts import convert_benchmark
from solver.convert.inrc2.ward_file import convert_inrc2

__all__ = ["convert_benchmark", "convert_inrc2"]
