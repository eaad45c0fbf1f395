"""Compiles a kernel in less than numba's usual time.

numba gives every function a wrapper for Python's arguments, optimises it and makes its machine
code. It then optimises a copy again in each caller. Here a kernel has an inner twin, which other
kernels call, and which stops short of all that. Only a kernel that Python calls is finished, with a
private copy of each twin that it reaches. A kernel may call itself, but not through another.

This and `kernel_cache.py` build on numba's private classes. `compiled.py` tries them before use.
"""

from __future__ import annotations

import inspect
import operator
from collections.abc import Callable
from typing import Any, ClassVar

from llvmlite.binding import Linkage
from numba.core import codegen, compiler, compiler_lock, registry
from numba.core.types.misc import unliteral

from .kernel_cache import KernelCache
from .kernel_digest import kernel_digest
from .tile_runner import checkpoint

_NEEDLESS_PASSES = ("nopython_rewrites", "ir_legalization", "annotate_types")
"""They fuse expressions of whole arrays, mark where to free each array, and list the types."""
_OPERATORS = {*filter(callable, vars(operator).values()), bool} - {operator.contains}
"""numba types these by rule, and others by compiling them with the caller's flags."""


class Outer(registry.CPUDispatcher):  # type: ignore[misc]
    """A kernel as Python calls it."""

    def __init__(self, function: Callable[..., Any], options: dict[str, object]) -> None:
        options = {**options, "no_cfunc_wrapper": True}
        inner_options = {**options, "no_cpython_wrapper": True}
        self._inner = _Inner(function, targetoptions=inner_options, pipeline_class=_InnerCompiler)
        super().__init__(function, targetoptions=options, pipeline_class=_OuterCompiler)
        self._cache = KernelCache(self)

    def compile(self, argument_types: tuple[Any, ...]) -> Any:
        """Compiles it or loads it. Its symbols in machine code are named after its digest.

        numba tells namesakes apart by a count that each process starts again. So after an update
        with no restart, a kernel from the cache could have the very name of its old code.
        """
        checkpoint()
        digest = kernel_digest(self, argument_types)
        with compiler_lock.global_compiler_lock:
            self.py_func.__qualname__ = f"{self.__name__}_{digest[:16]}"
            return super().compile(argument_types)

    def __reduce__(self) -> str:
        """It is pickled by its name, as a function is."""
        return str(self.__name__)

    @property
    def _numba_type_(self) -> Any:
        """What another kernel sees in its place."""
        return self._inner._numba_type_


class _Inner(registry.CPUDispatcher):  # type: ignore[misc]
    """A kernel as other kernels call it."""

    def get_call_template(self, argument_types: Any, keywords: Any) -> Any:
        """numba would compile it again for each constant that it is called with."""
        return super().get_call_template(tuple(map(unliteral, argument_types)), keywords)

    def add_overload(self, compiled: Any) -> None:
        """It has no entry point for Python, so callers find it by its description."""
        description = compiled.fndesc
        self.targetctx.insert_user_function(description, description, [compiled.library])
        self.overloads[compiled.signature.args] = compiled._replace(entry_point=description)


class _Typing:
    """numba's typing context, which here looks an operator up only once for the same operands."""

    _signatures: ClassVar[dict[Any, Any]] = {}

    def __init__(self, context: Any) -> None:
        self._context = context

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def resolve_function_type(self, function: Any, operands: Any, keywords: Any) -> Any:
        if getattr(function, "typing_key", function) not in _OPERATORS:
            return self._context.resolve_function_type(function, operands, keywords)

        key = function, *operands
        if key not in self._signatures:
            self._signatures[key] = self._context.resolve_function_type(function, operands, {})
        return self._signatures[key]


class _Compiler(compiler.Compiler):  # type: ignore[misc]
    """numba's compiler, without the passes that a kernel has no use for."""

    def define_pipelines(self) -> Any:
        self.state.typingctx = _Typing(self.state.typingctx)
        needless = set(_NEEDLESS_PASSES)
        if not any(map(inspect.iscode, self.state.func_id.code.co_consts)):
            needless.add("inline_closure_likes")
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [step for step in pipeline.passes if step[0].name() not in needless]
        return [pipeline]


class _OuterCompiler(_Compiler):
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _OuterCode(self.state.targetctx.codegen(), function.__name__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class _InnerCompiler(_Compiler):
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _InnerCode(self.state.targetctx.codegen(), function.__name__)
        self.state.flags.no_compile = True
        return super().compile_extra(function)


class _OuterCode(codegen.JITCodeLibrary):  # type: ignore[misc]
    """LLVM's code for a kernel and for all that it calls."""

    def _optimize_final_module(self) -> None:
        # Left public, whichever copy a process met first would serve all, and copies may round
        # differently.
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
        super()._optimize_final_module()


class _InnerCode(codegen.JITCodeLibrary):  # type: ignore[misc]
    """LLVM's code for an inner twin. It is only simplified here, and is finished in its callers."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True
