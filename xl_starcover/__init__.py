"""The cheapest assignment of columns to rows, with proof."""

from typing import TYPE_CHECKING

from .solver import (
    Cover,
    ProofError,
    Shortage,
    StarCoverError,
    Step,
    check_proof,
    normalisation_step,
    remove_heavy_edges,
    solve,
)

if TYPE_CHECKING:
    from .assigning import Assigned, assign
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


def __getattr__(name: str) -> object:
    """The reader loads when it is first wanted, so that a program with an array does not wait for it."""
    if name not in ("Assigned", "OpenQuestion", "assign"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import assigning
    from .table.questions import OpenQuestion

    return OpenQuestion if name == "OpenQuestion" else getattr(assigning, name)
