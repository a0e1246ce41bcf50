"""A sheet as Excel must be told it: what to enter in each cell, and the script that StarCoverDress.bas carries out."""

import re
from collections.abc import Iterable, Iterator

from ...report import Sheet
from ...report.sheet import BAR_COLOURS, EDGE_COLOUR, NODE_COLOUR, SCALE_COLOURS, Cell, Formula, Style
from ...table.address import Area, cell_name, column_letters

_LONGEST_ENTRY = 255  # AppleScript drops longer formulas from a block, so those go by the script
_LONGEST_ADDRESS = 255
_LONGEST_SCRIPT = 15_000
_LONGEST_TEXT = 8000  # what the Formula property takes, with room to spare


def block_entry(cell: Cell) -> str | float:
    entry = _entry(cell)
    return "" if isinstance(entry, str) and len(entry) > _LONGEST_ENTRY else entry


def dressing(sheet: Sheet) -> Iterator[str]:
    """In parts, each quick to carry out and short enough for AppleScript. Its last line shows that one came whole."""
    script = ""
    for order in _orders(sheet):
        line = "\t".join(map(_field, order)) + "\n"
        if script and len(script) + len(line) > _LONGEST_SCRIPT:
            yield script + "more"
            script = ""
        script += line
    yield script + "end"


def _entry(cell: Cell) -> str | float:
    if isinstance(cell, Formula):
        return cell.text
    if isinstance(cell, str):
        # The apostrophe keeps 007, 1-2 and =1+1 as they are, and is not part of the text.
        return f"'{cell[:_LONGEST_TEXT]}" if cell else ""
    return "" if cell is None else float(cell)


def _orders(sheet: Sheet) -> Iterator[tuple[object, ...]]:
    for row, cells in enumerate(sheet.rows, 1):
        for column, cell in enumerate(cells, 1):
            if isinstance(cell, str | Formula) and len(entry := str(_entry(cell))) > _LONGEST_ENTRY:
                yield "cell", cell_name(row, column), entry
    yield "top", sheet.extent
    for first, last, width in sheet.widths:
        yield "width", f"{column_letters(first)}:{column_letters(last)}", round(width, 2)
    for style, areas in sheet.layers:
        for batch in _batches(areas):
            yield "style", batch, *_style_fields(style)
    for area, height in sheet.paragraphs:
        yield "paragraph", area, height
    yield "freeze", *sheet.frozen
    headings = f"${sheet.heading_row}:${sheet.heading_row}" if sheet.heading_row else None
    yield "print", sheet.print_scale, headings, None if sheet.fits_page_width else "$A:$A", sheet.portrait
    if sheet.print_area:
        yield "area", sheet.print_area.absolute
    if sheet.page_starts:
        yield "breaks", " ".join(map(str, sheet.page_starts))
    if sheet.colour_scale:
        yield "scale", sheet.colour_scale, *map(_colour, SCALE_COLOURS)
    if graph := sheet.graph:
        areas = [graph.place, graph.edges, graph.left_nodes, graph.right_nodes]
        yield "graph", *areas, _colour(EDGE_COLOUR), _colour(NODE_COLOUR)
    for bars in sheet.bars:
        yield "bars", bars.place, bars.data, bars.title, *map(_colour, BAR_COLOURS)
    for drop_down in sheet.drop_downs:
        yield "choices", drop_down.cells, drop_down.source
    if sheet.filter:
        yield "filter", sheet.filter


def _batches(areas: Iterable[Area]) -> list[str]:
    """The areas' addresses, joined as many at a time as Excel's Range takes."""
    batches: list[str] = []
    for address in map(str, areas):
        if batches and len(batches[-1]) + len(address) < _LONGEST_ADDRESS:
            batches[-1] += f",{address}"
        else:
            batches.append(address)
    return batches


def _style_fields(style: Style) -> tuple[object, ...]:
    return _colour(style.fill), _colour(style.color), *style[2:]


def _colour(code: str | None) -> int | None:
    """Excel counts red in the low byte."""
    return None if code is None else int.from_bytes(bytes.fromhex(code[1:]), "little")


def _field(value: object) -> str:
    text = "" if value is None else str(int(value) if isinstance(value, bool) else value)
    return re.sub("[\t\r\v]", " ", text).replace("\n", "\v")
