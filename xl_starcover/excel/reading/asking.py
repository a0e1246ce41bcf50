"""The button's questions, and the answers that a sheet remembers. Users' workbooks store those, so the format is kept.

Format 1, as the text of the sheet's hidden name StarCover_Answers, oldest first:

    1|digest:number|digest:number|…

A digest covers the question, its answers, and the table's place and words. So an answer outlasts
new wages, but not new headings or lines. Only the answer's number is stored, so a workbook cannot slip options in.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

from ...answer import Answer
from ...options import Options
from ...solver import StarCoverError
from ...table.cells.kinds import TEXT
from ...table.grid import Grid
from ...table.questions import Choice, OpenQuestion, Question
from ...text import digest_of, shortened
from .workbooks import Ask

FORMAT = "1"
_DIGEST_LENGTH, _ANSWERS_KEPT = 12, 16  # a name's text holds 255 characters
_LONGEST_PROMPT = 1000  # what VBA's InputBox shows
_AGAIN = "To answer afresh, click Ask again."


class Interview:
    def __init__(self, ask: Ask, grid: Grid, remembered: str, asks_again: bool) -> None:
        self._ask, self._grid, self._asks_again = ask, grid, asks_again
        version, *entries = remembered.split("|")
        self._may_store = version in ("", FORMAT)  # a later format is left alone
        found = (re.fullmatch(r"(\w+):([0-9])", entry) for entry in entries if self._may_store)
        self._numbers = {match[1]: int(match[2]) for match in found if match}
        self._typed_now: set[str] = set()
        self._recalled: list[str] = []

    def settle(self, solved: Callable[[Options], Answer], options: Options) -> Answer:
        """The answer, once each question that arose has been asked or recalled, and the table read again."""
        while True:
            try:
                return solved(options)
            except OpenQuestion as unsettled:
                before, options = options, options.with_settings(self._choice(unsettled.question).settings)
                if options == before:
                    raise

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Adds to a refusal the earlier answers that it may be due to."""
        try:
            yield
        except StarCoverError as error:
            if not self._recalled or not str(error):
                raise
            raise StarCoverError(" ".join([str(error), *self._recalled, _AGAIN])) from None

    def remember(self) -> None:
        if self._typed_now and self._may_store:
            entries = [f"{digest}:{number}" for digest, number in self._numbers.items()]
            self._ask("remember", "|".join([FORMAT, *entries[-_ANSWERS_KEPT:]]))

    def _digest(self, question: Question) -> str:
        answers = [(choice.text, choice.options) for choice in question.answers]
        return digest_of((question.cells, question.text, answers, self._words))[:_DIGEST_LENGTH]

    def _choice(self, question: Question) -> Choice:
        answers, digest = question.answers, self._digest(question)
        # An answer that a later release added comes last, and so leaves the others their numbers.
        number = self._numbers.pop(digest, 0) or self._numbers.pop(
            self._digest(replace(question, answers=answers[:-1])), 0
        )
        if digest in self._typed_now:
            raise OpenQuestion(question)  # its answer did not settle it
        if self._asks_again or not 1 <= number <= len(answers):
            number = self._typed(question)
            self._typed_now.add(digest)
        else:
            self._recalled.append(f"{question.text} You answered before: {answers[number - 1].text.rstrip('.')}.")
        self._numbers[digest] = number
        return answers[number - 1]

    def _typed(self, question: Question) -> int:
        count, complaint = len(question.answers), ""
        while True:
            typed = str(self._ask("ask", complaint + _prompt(question)) or "").strip(" .()")
            if not typed:
                raise StarCoverError("")  # Cancel needs no comment
            if typed.isdecimal() and 1 <= int(typed) <= count:
                return int(typed)
            complaint = f"Please type a number from 1 to {count}.\n\n"

    @cached_property
    def _words(self) -> tuple[str, list[str], list[str]]:
        """The headings and labels in their order, and which other words there are."""
        grid = self._grid
        is_text = grid.kinds == TEXT
        edges = [*grid.cells[0][is_text[0]], *grid.cells[:, 0][is_text[:, 0]]]
        return str(grid.area), [*map(str, edges)], sorted({*map(str, grid.cells[is_text])})


def _prompt(question: Question) -> str:
    """Every answer is shown, however long the texts are."""
    opening = shortened(question.sentence, _LONGEST_PROMPT // 3)
    room = (_LONGEST_PROMPT - len(opening) - 100) // len(question.answers) - 5
    answers = [f"{number}.  {shortened(choice.text, room)}" for number, choice in enumerate(question.answers, 1)]
    return "\n".join([opening, "", *answers, "", "Type the number of your answer."])
