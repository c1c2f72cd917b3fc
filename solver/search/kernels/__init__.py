"""Everything that numba compiles. A change to any file here compiles all of it again."""
