"""The compiled parts: the best row of one nurse, and the linear programme over rows."""
