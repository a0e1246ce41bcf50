"""What the formula puts in its cells: a view of the answer, or why there is none."""

import textwrap

from ..report.views import View, view_named
from ..solver import StarCoverError
from ..table.questions import OpenQuestion, Question
from ..text import shortened
from .reading.arguments import Argument, single_value
from .reading.formula import Postponed, answer_for_formula
from .reading.request import ExcelRequest
from .reading.workbooks import Ask
from .task import explain

_LONGEST_TEXT = 255  # one longer text turns a whole spill into #VALUE!


def spill_for(request: ExcelRequest, show: Argument, ask: Ask, may_be_half_typed: bool = False) -> tuple[View, str]:
    """The cells, and a sign for the VBA: + for an answer, - for none, and ? to calculate again when Excel is idle."""
    try:
        view = view_named(single_value(show, "show"))(answer_for_formula(request, ask, not may_be_half_typed))
        if not view:
            raise StarCoverError("Nobody can be assigned. Use show why_short to see why.")
    except OpenQuestion as unsettled:
        return _told(_paragraphs(unsettled.question)), "-"
    except Exception as error:
        return _told([explain(error)]), "?" if isinstance(error, Postponed) else "-"
    return [[_spillable(cell) for cell in row] for row in view], "+"


def _paragraphs(question: Question) -> list[str]:
    # Quoted as a formula needs them, so that they can be copied as they stand.
    answers = [(choice.text, choice.options.replace('"', '""')) for choice in question.answers]
    return [
        f"{question.sentence} Give one of these as options.",
        *(f'({number}) {text}: "{options}"' for number, (text, options) in enumerate(answers, 1)),
    ]


def _told(paragraphs: list[str]) -> View:
    """A message in one cell if it fits. Otherwise it runs on down the column, since the advice comes last."""
    paragraphs = [f"Star Cover: {paragraphs[0]}", *paragraphs[1:]]
    if len(whole := " ".join(paragraphs)) <= _room(whole):
        return [[whole]]
    return [[line] for text in paragraphs for line in textwrap.wrap(text, _room(text), break_on_hyphens=False)]


def _spillable(cell: str | float) -> str | float:
    if isinstance(cell, str):
        return shortened(cell, _room(cell))
    return cell if isinstance(cell, bool) else float(cell)


def _room(text: str) -> int:
    """Excel counts a character beyond the first 65,536, such as an emoji, twice."""
    return _LONGEST_TEXT // (1 + any(ord(character) > 0xFFFF for character in text))
