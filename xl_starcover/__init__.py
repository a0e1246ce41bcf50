"""The cheapest assignment of columns to rows, with proof."""

from importlib import import_module
from typing import TYPE_CHECKING

from .solver import Cover, ProofError, StarCoverError, Step, check_proof, normalisation_step, remove_heavy_edges, solve

if TYPE_CHECKING:
    from .assigning import Assigned, assign
    from .solver.analysis.shortage import Shortage
    from .table.questions import OpenQuestion

__version__ = "0.4.0"
__all__ = [
    "Assigned",
    "Cover",
    "OpenQuestion",
    "ProofError",
    "Shortage",
    "StarCoverError",
    "Step",
    "assign",
    "check_proof",
    "normalisation_step",
    "remove_heavy_edges",
    "solve",
]
_LOADED_WHEN_WANTED = {
    "Assigned": ".assigning",
    "assign": ".assigning",
    "OpenQuestion": ".table.questions",
    "Shortage": ".solver.analysis.shortage",
}


def __getattr__(name: str) -> object:
    """Import a name when it is first wanted, so that a program with an array does not wait for the reader."""
    if name not in _LOADED_WHEN_WANTED:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LOADED_WHEN_WANTED[name], __name__), name)
