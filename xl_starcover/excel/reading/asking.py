"""The button's questions. One or two are asked in a dialog, and more on the Setup sheet, which keeps the answers."""

from dataclasses import replace
from typing import NamedTuple

from ...answer import Answer, solve_table
from ...options import Setting
from ...solver import StarCoverError
from ...table.grid import Grid
from ...table.pipeline import read_source
from ...table.previous import OF_ONE_RUN
from ...table.questions import Choice, OpenQuestion, Question
from ...table.setup.lines import Setup
from ...table.setup.survey import survey
from ...table.source import Source
from ...text import shortened
from .remembered import Remembered
from .workbooks import Ask

_MOST_DIALOGS = 2
_LONGEST_PROMPT = 1000  # what VBA's InputBox shows


class ToWrite(NamedTuple):
    """What the button is to write."""

    answer: Answer | None
    setup: Setup | None


def settled(source: Source, option_cells: list[Grid], remembered: Remembered, ask: Ask) -> ToWrite:
    """The answer, once each question has been recalled or asked; or only the Setup, where it is better asked there."""
    answers: list[Setting] = [*remembered.settings]
    asked: list[Question] = []
    while True:
        answered = replace(source, given=source.given.with_settings(answers))
        try:
            table = read_source(answered, option_cells)
            remembered.check(table)
            answer = solve_table(table)
        except OpenQuestion as unsettled:
            question = unsettled.question
            if question in asked:  # its answer did not settle it
                raise
            choice = remembered.answer_to(question)
            if choice is None and (not _is_kept(question) or survey(answered).doubts <= _MOST_DIALOGS):
                choice = _typed(question, ask)
            if choice is None:
                return ToWrite(None, survey(answered, answers))
            asked.append(question)
            answers += choice.settings
            continue
        is_worth_keeping = remembered.settings or any(map(_is_kept, asked))
        return ToWrite(answer, survey(answered, answers) if is_worth_keeping else None)


def _is_kept(question: Question) -> bool:
    """What is asked about the roster in force holds for one re-plan only."""
    return not any(name in (*OF_ONE_RUN, "now") and name != "range" for name, _ in question.answers[0].settings)


def _typed(question: Question, ask: Ask) -> Choice | None:
    """The answer that the user types, or None if they would rather see the Setup sheet."""
    first, last, complaint = int(not _is_kept(question)), len(question.answers), ""
    while True:
        typed = str(ask("ask", complaint + _prompt(question)) or "").strip(" .()")
        if not typed:
            raise StarCoverError("")  # Cancel needs no comment
        if typed.isdecimal() and first <= int(typed) <= last:
            return question.answers[int(typed) - 1] if int(typed) else None
        complaint = f"Please type a number from {first} to {last}.\n\n"


def _prompt(question: Question) -> str:
    """Every answer is shown, however long the texts are."""
    opening = shortened(question.sentence, _LONGEST_PROMPT // 4)
    other = ["0.  None of these: show every column on a Setup sheet"] * _is_kept(question)
    room = (_LONGEST_PROMPT - len(opening) - 140) // len(question.answers) - 6
    answers = [f"{number}.  {shortened(choice.text, room)}" for number, choice in enumerate(question.answers, 1)]
    return "\n".join([opening, "", *answers, *other, "", "Type the number of your answer."])
