"""From a table of numbers to a proved cover. Nothing here knows about Excel or files."""

from .analysis.hindrances import EmptyPlaces, Hindrance
from .analysis.shortage import Shortage
from .api import DEFAULT_TIME_LIMIT, METHODS, check_proof, normalisation_step, read_request, remove_heavy_edges, solve
from .arguments import LARGEST_COUNT, is_pandas
from .calendar import LONGEST_PLAN, PERIODS, Calendar
from .cover import Assignment, Cover
from .errors import ProofError, StarCoverError
from .lost_digits import TOO_MANY_DIGITS, first_with_lost_digits
from .measures.judge import RuleBreach
from .measures.short_ways import ShortWays
from .method.normalise import Trace, fits_a_sheet
from .method.steps import Step
from .model.layer import PricedLimits
from .model.prices import Prices
from .model.request import Rule
from .model.sifting import Breach
from .model.wording import TableWords, Tags, Wording
from .problem import Pairs
from .restoring import restored
from .rules.lines import LineRules
from .rules.previous import Previous
from .rules.worst import OBJECTIVES
from .search import Gap
from .wages import LabelledWages, ListedWages

__all__ = [
    "DEFAULT_TIME_LIMIT",
    "LARGEST_COUNT",
    "LONGEST_PLAN",
    "METHODS",
    "OBJECTIVES",
    "PERIODS",
    "TOO_MANY_DIGITS",
    "Assignment",
    "Breach",
    "Calendar",
    "Cover",
    "EmptyPlaces",
    "Gap",
    "Hindrance",
    "LabelledWages",
    "LineRules",
    "ListedWages",
    "Pairs",
    "Previous",
    "PricedLimits",
    "Prices",
    "ProofError",
    "Rule",
    "RuleBreach",
    "ShortWays",
    "Shortage",
    "StarCoverError",
    "Step",
    "TableWords",
    "Tags",
    "Trace",
    "Wording",
    "check_proof",
    "first_with_lost_digits",
    "fits_a_sheet",
    "is_pandas",
    "normalisation_step",
    "read_request",
    "remove_heavy_edges",
    "restored",
    "solve",
]
