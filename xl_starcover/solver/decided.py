"""The answer to a request, with what any search for it found out."""

from typing import TYPE_CHECKING, NamedTuple

from ..arrays import Floats

if TYPE_CHECKING:
    from .model.flows import FlowSolution
    from .search import Gap


class Decided(NamedTuple):
    answer: "FlowSolution"  # which every rule has checked
    is_searched: bool = False
    gap: "Gap | None" = None  # what the search left unproved
    job_prices: Floats | None = None
    with_history: "Decided | None" = None  # of the longer table
