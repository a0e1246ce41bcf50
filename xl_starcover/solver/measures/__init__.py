"""The measures that a line of Rules can bound: one object each, in a file of its own.

A measure has one of the three forms in `forms.py`. The search, the proof, the check and the explanations know only
those forms, so a new measure is its file and its place in the list below.
"""

from .change_of_start import ChangeOfStart
from .days_in_a_row import DaysInARow
from .days_off_in_a_row import DaysOffInARow
from .duties import Duties
from .forms import Measure
from .hours import Hours
from .rest import Rest
from .split_weekends import SplitWeekends
from .weekends import Weekends
from .weekly_rest import WeeklyRest
from .working_day import WorkingDay

MEASURES: dict[str, Measure] = {
    measure.name: measure
    for measure in (
        Duties(),
        Hours(),
        Weekends(),
        SplitWeekends(),
        DaysInARow(),
        DaysOffInARow(),
        Rest(),
        WeeklyRest(),
        WorkingDay(),
        ChangeOfStart(),
    )
}
