"""The planner's rules: one object each, in a file of its own. `model.rule.Rule` says what one can do."""

from ..model.rule import Rule
from .amounts import Amounts
from .crews import FullCrews
from .days_in_a_row import DaysInARow
from .even import EvenLoads
from .groups import Groups
from .hours import HourLimits
from .kinds import Kinds
from .locks import Locks
from .minimums import Minimums
from .pairing import Pairing
from .past import Past
from .period_loads import PeriodLoads
from .previous import Previous
from .priority import Priority
from .rest import Rest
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
    Rest,
    DaysInARow,
    PeriodLoads,
    HourLimits,
    Unranked,
    EvenLoads,
    WorstCell,
)
