"""What the VBA sends: a formula's arguments, or what the button gathered. And the button's answer to it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...options import Options
from ...solver import StarCoverError
from ...table.cells.kinds import label_of
from ...table.grid import Grid
from ...table.options_block import split_options_block, with_block
from ...table.previous import LATEST, without_previous
from ...table.previous.results import results_among
from ...table.setup.survey import survey
from ...table.source import Source
from ...text import digest_of
from .arguments import Argument, cells_of, grid_of, is_scalar, single_value, values_of
from .asking import ToWrite, settled
from .remembered import Remembered
from .workbooks import Ask, GivenRanges, OpenWorkbook

_NAMES_A_PLACE = re.compile(r"\b(?i:row|column) \w|\b[A-Z]{1,3}(\d+|:[A-Z]{1,3})\b|=[A-Z]\b")


@dataclass(frozen=True)
class ExcelRequest:
    """Workbooks store both digests of a formula's request, so what goes into them must not change."""

    wages: Sequence[Any]
    h: Argument = None
    options: Argument = None
    ranges: Sequence[tuple[Argument, Argument]] | None = None  # an option's name, and the cells that give it
    marks: Sequence[Sequence[str]] | None = None  # each sheet that a formula has written: its name and its mark
    block: Argument = None  # the sheet's options block
    selected: Sequence[float] | None = None  # row and column, where one cell stands for the table around it
    remembered: str = ""  # what release 0.2 or 0.3 stored of the sheet's answers

    @cached_property
    def digest(self) -> str:
        """A digest of the arguments as they came, with their addresses and their number formats."""
        return digest_of((self.wages, self.h, self.options, self.ranges))

    @cached_property
    def values_digest(self) -> str:
        """A digest of the arguments' values. Where the table lies counts only if an option such as row 7 goes by it."""
        arguments = [self.wages, self.h, self.options, *(argument for pair in self.ranges or () for argument in pair)]
        values = [argument and values_of(argument) for argument in arguments]
        place = str(cells_of(self.wages)[1]) if _NAMES_A_PLACE.search(str(values[2])) else ""
        return digest_of((values, place))


def outcome_of_button(request: ExcelRequest, ask: Ask, purpose: str) -> ToWrite:
    """`purpose` is button, replan or setup."""
    workbook = OpenWorkbook(ask)
    grid, options, option_cells = table_and_options(request, workbook)
    selected = (int(request.selected[0]), int(request.selected[1])) if request.selected else None
    source = Source(grid, options, workbook, selected)
    remembered = Remembered.of(request.remembered, source)
    if purpose == "setup":
        return ToWrite(
            None, survey(replace(source, given=options.with_settings(remembered.settings)), remembered.settings)
        )
    return settled(_replanning(source) if purpose == "replan" else source, option_cells, remembered, ask)


def _replanning(source: Source) -> Source:
    """The source with the latest result as previous. A roster that its options name serves until there is one."""
    options = replace(source.given, order=None, method="auto")  # the Example asks for the paper's method
    if options.previous is None or results_among(source.workbook.results()):
        source, options = without_previous(source), replace(options, previous=LATEST, previous_people=None)
    return replace(source, given=options)


def table_and_options(request: ExcelRequest, workbook: GivenRanges) -> tuple[Grid, Options, list[Grid]]:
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
    """Whether the cells lie in the options block, counting its title and its hints."""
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
