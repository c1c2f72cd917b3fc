"""How this package's kernels are compiled.

They allocate nothing, so reference counting is off: on tuples of arrays it costs more than the
work itself. Only `entry` can be called from Python, since such wrappers are slow to compile.
"""

from solver.search.jit import kernel as _compile

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

entry = _compile(**_OPTIONS)
kernel = _compile(**_OPTIONS, no_cpython_wrapper=True)
inline = _compile(**_OPTIONS, no_cpython_wrapper=True, forceinline=True)
