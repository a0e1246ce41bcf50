"""Builds the rules of `solve` from the settled options, and from the tables of jobs and of people. A file for each."""

from .bars import skills_in
from .build import build_table
from .by_name import with_names_for_positions
from .counts import counts_of, is_an_upper_limit
from .groupings import Grouping, are_days, grouping_of, has_one_size_each
from .now import left_out_with_a_past
from .previous import chosen_reading, edited_rosters, readings_of
from .priority import given_turns
from .sides import Sides
from .times import by_day, day_cells, needs_days
from .values import Facts, are_ends_of_a_span, facts_at_hand, facts_of, is_a_list_of_leave, is_own_list

__all__ = [
    "Facts",
    "Grouping",
    "Sides",
    "are_days",
    "are_ends_of_a_span",
    "build_table",
    "by_day",
    "chosen_reading",
    "counts_of",
    "day_cells",
    "edited_rosters",
    "facts_at_hand",
    "facts_of",
    "given_turns",
    "grouping_of",
    "has_one_size_each",
    "is_a_list_of_leave",
    "is_an_upper_limit",
    "is_own_list",
    "left_out_with_a_past",
    "needs_days",
    "readings_of",
    "skills_in",
    "with_names_for_positions",
]
