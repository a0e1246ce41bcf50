"""The roster in force, which the option previous names: where it is, how it lies, and which pairs it holds."""

from .finding import LATEST, Located, latest_sheet, locate, without_previous
from .lines import Mention, Shape
from .matching import Matched, Stranger, matched
from .names import Jobs, People, When
from .shapes import shapes_of

__all__ = [
    "LATEST",
    "Jobs",
    "Located",
    "Matched",
    "Mention",
    "People",
    "Shape",
    "Stranger",
    "When",
    "latest_sheet",
    "locate",
    "matched",
    "shapes_of",
    "without_previous",
]
