"""From a formula's arguments, or what the button gathered, to an answer."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from ...answer import Answer, solve_table
from ...option_values import Reference
from ...options import Options
from ...solver import StarCoverError
from ...table import Grid, Table, read_capacities, read_table, split_options_block, with_block
from ...table.cells.kinds import label_of
from ...table.previous import LATEST, without_previous
from ...table.source import Source
from ..writing.marks import digest_of
from .arguments import Argument, cells_of, grid_of, is_scalar, single_value
from .asking import Interview
from .workbooks import Ask, GivenRanges, OpenWorkbook

_ANSWERS_KEPT, _CELLS_KEPT = 32, 5_000_000

_answers: dict[str, Answer] = {}  # least recently used first


class ExcelRequest(NamedTuple):
    wages: Sequence[Any]
    h: Argument = None
    options: Argument = None
    ranges: Sequence[tuple[Argument, Argument]] | None = None  # an option's name, and the cells that give it
    block: Argument = None  # the sheet's options block
    selected: Sequence[float] | None = None  # row and column, where one cell stands for the table around it
    remembered: str = ""  # the sheet's earlier answers
    asks_again: bool = False

    @property
    def digest(self) -> str:
        """A digest of a formula's arguments. Workbooks store it, so what goes into it must not change."""
        return digest_of((self.wages, self.h, self.options, self.ranges))


def answer_for_formula(request: ExcelRequest) -> Answer:
    """Recent answers are kept, so that several views of one table, and its sheets, cost one solve."""
    key = request.digest
    answer = _answers[key] = _answers.pop(key) if key in _answers else _solve_arguments(request)
    while (
        len(_answers) > _ANSWERS_KEPT or sum(math.prod(a.table.shape) for a in [*_answers.values()][:-1]) > _CELLS_KEPT
    ):
        del _answers[next(iter(_answers))]
    return answer


def answer_for_button(request: ExcelRequest, ask: Ask, replans: bool = False) -> Answer:
    workbook = OpenWorkbook(ask)
    grid, options, option_cells = _table_and_options(request, workbook)
    source = Source(grid, options, workbook)
    if replans:
        source = _replanning(source)
    selected = (int(request.selected[0]), int(request.selected[1])) if request.selected else None
    interview = Interview(ask, grid, request.remembered, request.asks_again)

    def read(options: Options) -> Table:
        return read_table(source.grid, options, source.workbook, selected, option_cells)

    with interview.blamed():
        answer = solve_table(*interview.settle(read, source.given))
    interview.remember()
    return answer


def _replanning(source: Source) -> Source:
    """With the latest result as previous. A roster that the options name serves until there is one."""
    options = replace(source.given, order=None, method="auto")  # the Example asks for the paper's method
    if options.previous is None or source.workbook.results():
        source, options = without_previous(source), replace(options, previous=LATEST, previous_people=None)
    return replace(source, given=options)


def as_first_released(request: ExcelRequest, answer: Answer) -> Answer:
    """As release 0.1 held it, for its digest: h from a range was an option, and overridden counts were kept."""
    workbook = GivenRanges()
    grid, options, _ = _table_and_options(request, workbook)
    counts = {name: line for name, line in answer.table.counts.items() if getattr(options, name) is None}
    with suppress(StarCoverError):
        counts = read_table(grid, replace(options, h=None, at_least=None, uses=None), workbook).counts
    with suppress(StarCoverError):
        if isinstance(options.h, Reference) and (capacities := workbook.cells(options.h.text)):
            options = replace(options, h=read_capacities(capacities))
    layout = None if options.layout == "table" else options.layout
    options = replace(options, maximize=options.maximize or None, transpose=options.transpose or None, layout=layout)
    return replace(answer, table=replace(answer.table, counts=counts), options=options)


def _solve_arguments(request: ExcelRequest) -> Answer:
    workbook = GivenRanges()
    grid, options, option_cells = _table_and_options(request, workbook)
    with workbook.blamed():
        return solve_table(read_table(grid, options, workbook, option_cells=option_cells), options)


def _table_and_options(request: ExcelRequest, workbook: GivenRanges) -> tuple[Grid, Options, list[Grid]]:
    """The table's cells, the options, and the cells that those came from."""
    if is_scalar(request.wages):
        single_value(request.wages, "wages")  # an error value is refused as such
        raise StarCoverError("wages must be a range of cells, such as B2:K6, without quotes.")
    sheet, frame = cells_of(request.wages)
    grid, block = split_options_block(sheet.grid(None if request.selected else frame))
    if block is not None and (not grid.kinds.size or _is_in(block, request.selected)):
        raise StarCoverError("Those cells are the options. Select the wage table.")
    block = block if request.block is None else split_options_block(grid_of(request.block))[1]
    options, option_cells = with_block(Options(), block), [block] if block else []
    if request.options is not None and is_scalar(request.options):
        options = options.with_text(_text(request.options, "options"))
    elif request.options is not None:
        options = with_block(options, given := grid_of(request.options))
        option_cells += [given] if given.kinds.size and request.options[0] == "cells" else []
    if request.h is not None:
        options = _with_argument(options, "h", request.h, workbook)
    for named, cells in request.ranges or ():
        name = _text(named, "An option's name")
        if not name or cells is None:
            raise StarCoverError('After options come pairs of a name and its cells, such as "uses", Staff!A1:B9.')
        options = _with_argument(options, name, cells, workbook)
    return grid, options, option_cells


def _is_in(block: Grid, selected: Sequence[float] | None) -> bool:
    """Its title and its hints count too."""
    area = block.frame
    if not (area and selected):
        return False
    return area.top <= selected[0] <= area.bottom and area.left <= selected[1] <= area.right


def _with_argument(options: Options, name: str, argument: Sequence[Any], workbook: GivenRanges) -> Options:
    if is_scalar(argument):
        return options.with_value(name, _text(argument, name) or "auto")
    cells, frame = cells_of(argument)
    if not (grid := cells.grid(frame)).kinds.size:
        return options
    if frame[:2] == frame[2:]:
        return options.with_value(name, _text(argument, name))
    return options.with_value(name, workbook.add(grid, name))


def _text(argument: Argument, name: str) -> str:
    return str(label_of(single_value(argument, name)))
