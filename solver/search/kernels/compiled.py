"""The three kinds of compiled function.

None allocates, so all are built without reference counting, which would otherwise cost more than
the work itself wherever the state's arrays are passed on.
"""

import numba

from solver.search.jit import kernel

_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_INNER = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}

# Called from Python.
entry = kernel(no_cfunc_wrapper=True, **_OPTIONS)
# Called from kernels only. `inlined` is for the innermost loops.
helper = numba.njit(**_INNER)
inlined = numba.njit(forceinline=True, **_INNER)
