"""Compiling a helper no further than its callers need.

numba optimises every function and turns it into machine code. It then links a helper into each
caller and does both again. Only that second copy ever runs, so we skip the work on the first.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Unfinished(JITCodeLibrary):  # type: ignore[misc]
    """LLVM code that can be linked, but not run."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0

    @property
    def codegen(self) -> Any:
        """numba would write to the machine code through this, by `set_env`."""
        return self

    def set_env(self, name: str, environment: Any) -> None:
        pass


class ForLinking(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Unfinished(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


LINKED = {"pipeline_class": ForLinking, "no_cfunc_wrapper": True}
"""numba's options for a function that only compiled code calls."""
INLINED = LINKED | {"forceinline": True}
