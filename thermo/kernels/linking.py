"""A Numba pipeline for functions that only other kernels call.

Numba optimises every function and generates its machine code, then does both again inside each caller, at every level
of the call tree. For a function that Python never calls, all but the last of these is wasted: leaving them out halves
the time to compile the rocket kernel. This leans on Numba's internals, which is why requirements.txt caps its version.
"""

from collections.abc import Callable
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _LinkOnlyLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """The calling kernel optimises it."""

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


def _not_callable(library: Any, description: Any, environment: Any) -> Callable[[], int]:
    """Numba files an overload under a built-in function of its own. This one raises TypeError if given arguments."""
    return object().__sizeof__


class LinkOnlyCompiler(Compiler):
    def define_pipelines(self) -> Any:
        state = self.state
        state.library = _LinkOnlyLibrary(state.targetctx.codegen(), state.func_id.func_qualname)
        state.targetctx = state.targetctx.subtarget()
        state.targetctx.get_executable = _not_callable
        return super().define_pipelines()
