"""The options that most people need, by what they want to say. `--help` and the Options block show only these."""

from collections.abc import Collection
from typing import NamedTuple

from .options import OPTIONS

_SHOWN = 12


class Wish(NamedTuple):
    """Something that a user wants to say, and the option and value that say it."""

    option: str
    example: str  # the value that says `sentence`
    sentence: str


# The most needed come first. The last few take the places of those that the ribbon has a box or a button for.
_WISHES = [
    Wish("h", "2", "Each job needs two people"),
    Wish("maximize", "yes", "The highest total is the best"),
    Wish("transpose", "yes", "The people are down the side"),
    Wish("uses", "5", "A person may take up to five jobs"),
    Wish("even", "people", "Spread the work evenly"),
    Wish("locked", "North:Ann", "Ann must have North"),
    Wish("unranked", "last", "Put whoever is left where there is room"),
    Wish("rest", "11", "Eleven hours between two duties"),
    Wish("max_hours", "48", "Nobody works more than 48 hours"),
    Wish("away", "Bo:Tue", "Bo is off on Tuesday"),
    Wish("previous", "old.xlsx", "Change this roster as little as possible"),
    Wish("now", "Wed 14:00", "When re-planning, keep all before Wed 14:00"),
    Wish("leave_out", "Bo", "Plan without Bo"),
    Wish("full_crews", "yes", "A job gets its whole crew or nobody"),
    Wish("days_in_a_row", "5", "No more than five days running"),
    Wish("apart", "Ann:Cy", "Ann and Cy never share a job"),
]


def everyday_wishes(without: Collection[str] = ()) -> list[Wish]:
    """The dozen most needed, leaving out the options in `without`. They come in the order of `Options`."""
    most_needed = [wish for wish in _WISHES if wish.option not in without][:_SHOWN]
    return sorted(most_needed, key=lambda wish: [*OPTIONS].index(wish.option))
