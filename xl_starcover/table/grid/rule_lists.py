"""Which cells are a list of rules, and which of its columns is which."""

from ..headings import is_remark, says, terms_of
from ..lexicon import Meaning
from .columns import Column, Records
from .frame import Frame
from .grid import Grid

RULE, WHO, WHICH, LEAST, MOST, PER, WEIGHT, THEN = HEADINGS = (
    "Rule",
    "Who",
    "Which duties",
    "At least",
    "At most",
    "Per",
    "Weight",
    "Then",
)
# Where a heading has two of these, the earlier counts.
_MEANINGS = {
    THEN: (Meaning.THEN,),
    WEIGHT: (Meaning.WEIGHT,),
    LEAST: (Meaning.LEAST,),
    MOST: (Meaning.MOST,),
    RULE: (Meaning.RULE,),
    WHO: (Meaning.PERSON, Meaning.NAME),
    WHICH: (Meaning.JOB, Meaning.WHICH),
    PER: (Meaning.PER, Meaning.PERIOD),
}
_TITLE_ROWS, _WIDEST = 6, 20


def role_of(heading: object) -> str | None:
    """Which of HEADINGS this one stands for."""
    if not isinstance(heading, str) or is_remark(heading) or len(terms_of(heading)) > 4:
        return None
    return next((role for role, meanings in _MEANINGS.items() if says(heading, *meanings)), None)


def rules_in(grid: Grid) -> list[Column] | None:
    """The columns under a row that has the heading Rule and that of a bound. None if there is no such row."""
    for row, cells in enumerate(grid.cells[:_TITLE_ROWS] if len(grid.columns) <= _WIDEST else ()):
        roles = set(map(role_of, cells))
        if RULE in roles and roles & {LEAST, MOST}:
            table = grid.sheet.name or grid.sheet.file or "rules"
            return Records(Frame.of(grid.take(slice(row, None)), True, False), table).columns
    return None
