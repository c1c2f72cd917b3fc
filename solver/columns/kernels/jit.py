"""How this package's kernels are compiled.

They allocate nothing, so reference counting is off: on tuples of arrays it costs more than the
work itself. Only an `entry` can be called from Python, and its cache holds its callees too.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numba

from solver.search.jit import kernel as cached_kernel

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

entry = cached_kernel(**_OPTIONS)


def kernel(function: Callable[..., Any], **options: Any) -> Any:
    """A function for other kernels to call."""
    dispatcher = numba.njit(**_OPTIONS, no_cpython_wrapper=True, **options)(function)
    resolve = dispatcher.get_call_template
    # Otherwise numba compiles it once more for each constant that is passed to it.
    dispatcher.get_call_template = lambda args, kwargs: resolve(
        [numba.types.unliteral(argument) for argument in args], kwargs
    )
    return dispatcher


inline = partial(kernel, forceinline=True)
