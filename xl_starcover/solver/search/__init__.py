"""The exact search for the choices that no flow can make."""

from .budget import Budget
from .programme import Programme
from .search import Gap, Search
from .side_constraint import SideConstraint
from .space import SearchSpace

__all__ = ["Budget", "Gap", "Programme", "Search", "SearchSpace", "SideConstraint"]
