"""Builds the rules of `solve` from the settled options, and from the tables of jobs and of people. A file for each."""

from .by_name import with_names_for_positions
from .counts import counts_of, is_an_upper_limit
from .groupings import Grouping, column_beside_the_jobs, grouping_of
from .join import join
from .now import left_out_with_a_past
from .owning import one_each, owned
from .particulars import is_a_contact
from .previous import chosen_reading, edited_rosters, readings_of
from .scheduling import day_cells, has_rules, needs_days
from .sides import Sides
from .status import marked_out
from .times import by_day
