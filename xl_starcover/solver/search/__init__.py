"""The search for the choices that no flow can make."""

from .decide import decide
from .programme import Programme
from .roster_constraints import QuotaConstraint, RosterConstraint
from .search import Gap, Search
from .side_constraint import SideConstraint
from .space import SearchSpace

__all__ = [
    "Gap",
    "Programme",
    "QuotaConstraint",
    "RosterConstraint",
    "Search",
    "SearchSpace",
    "SideConstraint",
    "decide",
]
