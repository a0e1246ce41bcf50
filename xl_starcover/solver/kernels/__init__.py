"""The solver's inner loops run interpreted, or compiled by Numba once that is worth the wait."""

from .kernel import Kernel, compiling_at_once, helper, is_compiled, kernel_or, note_new_table, seconds_compiling

__all__ = ["Kernel", "compiling_at_once", "helper", "is_compiled", "kernel_or", "note_new_table", "seconds_compiling"]
