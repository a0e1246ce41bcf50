"""The planner's rules: one object each, in a file of its own. `model.request.Rule` says what one can do."""

from ..model.request import Rule
from .amounts import Amounts
from .crews import FullCrews
from .even import EvenLoads
from .groups import Groups
from .kinds import Kinds
from .lines import LineRules
from .locks import Locks
from .minimums import Minimums
from .pairing import Pairing
from .past import Past
from .place_costs import PlaceCosts
from .previous import Previous
from .priority import Priority
from .slots import Slots
from .unranked import Unranked
from .worst import WorstCell

# Rules are read, laid into the network and told in this order, and their goals rank in it.
RULES: tuple[type[Rule], ...] = (
    Past,
    Minimums,
    FullCrews,
    Priority,
    Groups,
    Slots,
    Kinds,
    Amounts,
    Locks,
    Pairing,
    Previous,
    LineRules,
    PlaceCosts,
    Unranked,
    EvenLoads,
    WorstCell,
)
