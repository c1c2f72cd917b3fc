"""The three kinds of compiled function.

None allocates, so all are built without reference counting.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numba
from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from solver.search.jit import kernel

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class _LinkedOnly(JITCodeLibrary):
    """Code that is optimised and assembled as part of its entry, and never on its own.

    numba would do both again at each level of calls, which takes most of the time to compile.
    """

    favours_size = True

    def add_llvm_module(self, module: Any) -> None:
        # Loops here run a handful of times. Unrolling them only takes long and slows them down.
        for function in module.functions:
            if self.favours_size and not function.is_declaration:
                function.add_function_attribute("optsize")
        super().add_llvm_module(module)

    def _optimize_final_module(self) -> None:
        self._finalized = True
        self._get_module_for_linking()
        self._finalized = False
        for function in self._final_module.functions:
            if not function.is_declaration:
                function.linkage = "available_externally"


class _HelperCompiler(Compiler):
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _LinkedOnly(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.favours_size = not self.state.flags.fastmath
        return super().compile_extra(function)


def _widened(argument: Any) -> Any:
    argument = types.unliteral(argument)
    return types.int64 if isinstance(argument, types.Integer) else argument


def helper(function: Callable[..., Any] | None = None, /, **options: Any) -> Any:
    """Compile a function that only kernels call. With `fastmath` its loops are vectorised."""
    if function is None:
        return partial(helper, **options)
    dispatcher = numba.njit(
        pipeline_class=_HelperCompiler, no_cpython_wrapper=True, **_OPTIONS, **options
    )(function)
    find_template = dispatcher.get_call_template
    # numba would compile it again for each constant and each width of integer that it is given.
    dispatcher.get_call_template = lambda arguments, keywords: find_template(
        tuple(map(_widened, arguments)), keywords
    )
    return dispatcher


# A helper of the innermost loops.
inlined = helper(forceinline=True)
# A function that Python calls.
entry = kernel(**_OPTIONS)
