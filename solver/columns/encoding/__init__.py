"""From a ward and its weights to the arrays that the kernels read."""
