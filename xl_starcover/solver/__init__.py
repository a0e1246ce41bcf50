"""From a table of numbers to a proved cover. Nothing here knows about Excel or files.

Only what a table without rules needs is imported here, so that a short script starts quickly.
"""

from .api import DEFAULT_TIME_LIMIT, METHODS, check_proof, normalisation_step, read_request, remove_heavy_edges, solve
from .arguments import LARGEST_COUNT, OBJECTIVES, is_pandas
from .cover import Assignment, Cover
from .errors import ProofError, StarCoverError
from .lost_digits import TOO_MANY_DIGITS, first_with_lost_digits
from .method.normalise import Trace, fits_a_sheet
from .method.steps import Step
from .model.request import Rule
from .problem import Pairs
from .wages import LabelledWages, ListedWages
