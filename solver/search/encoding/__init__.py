"""A ward turned into the records of `kernels.layout`."""
