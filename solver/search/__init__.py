"""The search: a ward as integer arrays, compiled kernels over them, and the algorithms."""
