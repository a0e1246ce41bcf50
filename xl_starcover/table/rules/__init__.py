"""Builds the rules of `solve` from the settled options, and from the tables of jobs and of people. A file for each."""

from .build import build_table
from .counts import counts_of, is_an_upper_limit
from .groupings import Grouping, are_days, grouping_of, has_one_size_each
from .priority import given_turns
from .sides import Sides

__all__ = [
    "Grouping",
    "Sides",
    "are_days",
    "build_table",
    "counts_of",
    "given_turns",
    "grouping_of",
    "has_one_size_each",
    "is_an_upper_limit",
]
