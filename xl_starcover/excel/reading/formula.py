"""A formula's answer: the roster that its workbook stores for these values and options, or else a new one."""

import math
from typing import NamedTuple

from ...answer import Answer, may_need_a_search, restore_table, solve_table
from ...solver import StarCoverError
from ...table.pipeline import read_table
from ...table.table import Table
from ..writing.marks import Mark, marks_among
from .request import ExcelRequest, table_and_options
from .stored import stored_pairs
from .workbooks import Ask, GivenRanges, OpenWorkbook

_ANSWERS_KEPT, _CELLS_KEPT = 32, 5_000_000


class Postponed(StarCoverError):
    """The formula may be half typed, and its answer would take a search."""


class _Recent(NamedTuple):
    answer: Answer
    marks: dict[str, Mark]  # of the sheets that were looked at for it


_recent: dict[str, _Recent] = {}  # by request digest, the least recently used first


def answer_for_formula(request: ExcelRequest, ask: Ask, may_search: bool = True) -> Answer:
    """Recent answers are kept, so that several views of one table, and its sheets, cost one solve."""
    marks, recent = _marks_for(request), _recent.pop(request.digest, None)
    stored = {mark.roster_digest for mark in marks.values()}
    if recent is None or (marks and marks != recent.marks and stored != {recent.answer.roster_digest}):
        recent = _Recent(_answer(request, marks, ask, may_search), marks)
    _recent[request.digest] = recent
    while len(_recent) > _ANSWERS_KEPT or _cells_of_older_answers() > _CELLS_KEPT:
        del _recent[next(iter(_recent))]
    return recent.answer


def is_made_for(mark: Mark, request: ExcelRequest) -> bool:
    """Whether the mark's sheet was surely solved from these values and options."""
    if mark.request_digest == request.digest:
        return True
    return bool(mark.values_digest) and mark.values_digest == request.values_digest


def _marks_for(request: ExcelRequest) -> dict[str, Mark]:
    """The marks of the latest sheets that any formula in the workbook has written for these values and options."""
    marks = {sheet: mark for sheet, mark in marks_among(request.marks or ()).items() if is_made_for(mark, request)}

    def age(mark: Mark) -> tuple[int, str]:
        return mark.generation, mark.sheet.removeprefix(mark.role)

    latest = max(map(age, marks.values()), default=None)
    return {sheet: mark for sheet, mark in marks.items() if age(mark) == latest}


def _answer(request: ExcelRequest, marks: dict[str, Mark], ask: Ask, may_search: bool) -> Answer:
    workbook = GivenRanges()
    grid, options, option_cells = table_and_options(request, workbook)
    with workbook.blamed():
        table = read_table(grid, options, workbook, option_cells=option_cells)
        if restored := _restored(table, marks, ask):
            return restored
        if not may_search and may_need_a_search(table):
            raise Postponed("This takes a search, which starts once the formula has been entered.")
        return solve_table(table)


def _restored(table: Table, marks: dict[str, Mark], ask: Ask) -> Answer | None:
    """Pairs alone do not say what amounts they carry, so a table with amounts is solved again."""
    pairs = stored_pairs(marks, table, OpenWorkbook(ask)) if table.rules.get("per_pair", 1) == 1 else None
    return None if pairs is None else restore_table(table, pairs, next(iter(marks.values())).gap)


def _cells_of_older_answers() -> int:
    return sum(math.prod(recent.answer.table.shape) for recent in [*_recent.values()][:-1])
