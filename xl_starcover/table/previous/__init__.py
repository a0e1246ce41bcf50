"""The roster in force, which the option previous names: where it is, how it lies, and which pairs it holds."""

from .carrying import OF_ONE_RUN, Carried, with_entries
from .finding import LATEST, Located, locate, locate_cells, results_for, without_previous
from .lines import Mention, Shape
from .matching import Matched, Stranger, matched
from .names import Jobs, People, When
from .shapes import shapes_of
