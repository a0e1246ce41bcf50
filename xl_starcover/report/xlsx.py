"""Carries laid-out sheets into an .xlsx file."""

import io
import re
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

from ..arrays import Ints
from ..progress import announce
from ..storage import write_whole
from ..table.address import Area
from .sheet import BAR_COLOURS, EDGE_COLOUR, NODE_COLOUR, SCALE_COLOURS, Bars, Formula, Graph, Sheet, Style

_AUTHOR, _ROSTER_PROPERTY = "xl-starcover", "Star Cover roster"
_PROPERTIES = dict(
    zip(
        Style._fields,
        ("bg_color", "font_color", "bold", "italic", "font_size", "align", "text_wrap", "num_format"),
        strict=True,
    )
)


def is_untouched_result(path: Path) -> bool:
    """Whether we wrote this file, and nobody has saved it since."""
    # Every other program puts its own version here when it saves.
    has_our_version = "<AppVersion>12.0000<" in _part(path, "docProps/app.xml")
    return has_our_version and f"lastModifiedBy>{_AUTHOR}<" in _part(path, "docProps/core.xml")


def roster_digest_in(path: Path) -> str | None:
    """The digest that `write_xlsx` was given."""
    found = re.search(rf'name="{_ROSTER_PROPERTY}"><vt:lpwstr>(\w+)<', _part(path, "docProps/custom.xml"))
    return found[1] if found else None


def _part(path: Path, name: str) -> str:
    """The text of one part of a workbook's package, or nothing if it cannot be read."""
    try:
        with zipfile.ZipFile(path) as package:
            return package.read(name).decode(errors="replace")
    except (OSError, KeyError, zipfile.BadZipFile):
        return ""


def write_xlsx(path: Path, sheets: list[Sheet], roster_digest: str = "none", is_ours: bool = True) -> None:
    """A file that `is_ours` may be replaced for as long as nobody has saved it."""
    contents = io.BytesIO()
    book = xlsxwriter.Workbook(contents, {"in_memory": True, "nan_inf_to_errors": True})
    book.set_properties({"author": _AUTHOR if is_ours else ""})
    book.set_custom_property(_ROSTER_PROPERTY, roster_digest)
    # Every formula is saved with its value, so Excel need not calculate on opening and then ask to save.
    book.calc_on_load = False
    for sheet in sheets:
        page = book.add_worksheet(sheet.name)
        _write_cells(book, page, sheet)
        _set_up(page, sheet)
        if sheet.graph:
            _draw_graph(book, page, sheet, sheet.graph)
        for bars in sheet.bars:
            _draw_bars(book, page, sheet, bars)
    announce("Saving the workbook")
    book.close()
    write_whole(path, contents.getvalue())


def _flattened(sheet: Sheet) -> tuple[Ints, list[Style]]:
    """Each cell's one style, as its number in a list, and that list."""
    numbers = np.zeros((len(sheet.rows), sheet.width), dtype=np.int64)
    styles = {Style(): 0}
    for layer, areas in sheet.layers:
        known = list(styles)
        overlaid = np.full(len(known), -1)
        covered = [numbers[area.top - 1 : area.bottom, area.left - 1 : area.right] for area in areas]
        for number in set(np.concatenate([cells.ravel() for cells in covered]).tolist()):
            merged = Style._make(old if new is None else new for old, new in zip(known[number], layer, strict=True))
            overlaid[number] = styles.setdefault(merged, len(styles))
        for cells in covered:
            cells[:] = overlaid[cells]
    return numbers, list(styles)


def _write_cells(book: Any, page: Any, sheet: Sheet) -> None:
    numbers, styles = _flattened(sheet)
    formats = [
        book.add_format(
            {"valign": "top"} | {_PROPERTIES[key]: value for key, value in style._asdict().items() if value is not None}
        )
        for style in styles
    ]
    for area, height in sheet.paragraphs:
        if area.right > area.left:
            page.merge_range(*_from_zero(area), "", formats[numbers[area.top - 1, area.left - 1]])
        page.set_row(area.top - 1, height)
    for row, cells in enumerate(sheet.rows):
        announce(f"Writing {sheet.name}: row {row + 1:,}")
        for column, (cell, number) in enumerate(zip(cells, numbers[row].tolist(), strict=False)):
            if isinstance(cell, float | int):
                page.write_number(row, column, cell, formats[number])
            elif isinstance(cell, Formula):
                page.write_formula(row, column, cell.text, formats[number], cell.value)
            elif cell is not None:
                _write_text(page, row, column, cell, formats[number])
            elif styles[number].fill:
                page.write_blank(row, column, None, formats[number])


def _write_text(page: Any, row: int, column: int, text: str, cell_format: Any) -> None:
    # XlsxWriter would copy a string of this shape into the file as markup.
    looks_like_markup = text.startswith("<r>") and text.endswith("</r>")
    page.write_string(row, column, text + "\u200b" * looks_like_markup, cell_format)


def _set_up(page: Any, sheet: Sheet) -> None:
    for first, last, width in sheet.widths:
        page.set_column(first - 1, last - 1, width or None, None, {"hidden": not width})
    for drop_down in sheet.drop_downs:
        source = drop_down.source if drop_down.source[0] == "=" else drop_down.source.split(",")
        page.data_validation(
            *_from_zero(drop_down.cells), {"validate": "list", "source": source, "error_type": "warning"}
        )
    if any(sheet.frozen):
        page.freeze_panes(*sheet.frozen)
    if sheet.filter:
        page.autofilter(*_from_zero(sheet.filter))
    if not sheet.portrait:
        page.set_landscape()
    if sheet.is_printed:
        page.set_footer("&L&A&CPrinted &D &T&R&P")
    if sheet.print_scale is None:
        page.fit_to_pages(1, 0)
    else:
        page.set_print_scale(sheet.print_scale)
    if not sheet.fits_page_width:
        page.repeat_columns(0)
    if sheet.heading_row:
        page.repeat_rows(sheet.heading_row - 1)
    page.set_h_pagebreaks([row - 1 for row in sheet.page_starts])
    if sheet.print_area:
        page.print_area(*_from_zero(sheet.print_area))
    if sheet.colour_scale:
        colours = dict(zip(("min_color", "mid_color", "max_color"), SCALE_COLOURS, strict=True))
        page.conditional_format(*_from_zero(sheet.colour_scale), {"type": "3_color_scale", **colours})


def _draw_graph(book: Any, page: Any, sheet: Sheet, graph: Graph) -> None:
    def points(area: Area) -> dict[str, list[object]]:
        columns = {"categories": area.left, "values": area.left + 1}
        return {key: [sheet.name, *_from_zero(area._replace(left=c, right=c))] for key, c in columns.items()}

    chart = book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    chart.add_series({**points(graph.edges), "line": {"color": EDGE_COLOUR, "width": 1.75}, "marker": {"type": "none"}})
    for nodes, position in ((graph.left_nodes, "left"), (graph.right_nodes, "right")):
        labels = [{"value": cells[nodes.right - 1]} for cells in sheet.rows[nodes.top - 1 : nodes.bottom]]
        marker = {"type": "circle", "size": 8, "fill": {"color": NODE_COLOUR}, "border": {"color": NODE_COLOUR}}
        data_labels = {"value": True, "position": position, "custom": labels}
        chart.add_series({**points(nodes), "line": {"none": True}, "marker": marker, "data_labels": data_labels})
    hidden = {"visible": False, "major_gridlines": {"visible": False}}
    chart.set_x_axis({**hidden, "min": -0.5, "max": 1.5})
    chart.set_y_axis({**hidden, "min": 0, "max": 1})
    chart.set_legend({"none": True})
    chart.set_title({"none": True})
    chart.set_size({"width": 560, "height": 20 * (graph.place.bottom - graph.place.top)})
    page.insert_chart(graph.place.top - 1, graph.place.left - 1, chart)


def _draw_bars(book: Any, page: Any, sheet: Sheet, bars: Bars) -> None:
    def cells(column: int) -> list[object]:
        return [sheet.name, *_from_zero(Area(data.top + 1, column, data.bottom, column))]

    data, place, chart = bars.data, bars.place, book.add_chart({"type": "column"})
    for column, colour in zip(range(data.left + 1, data.right + 1), BAR_COLOURS, strict=False):
        series = {"name": [sheet.name, data.top - 1, column - 1], "categories": cells(data.left)}
        looks = {"fill": {"color": colour}, "gap": 60, "data_labels": {"value": True}}
        chart.add_series({**series, "values": cells(column), **looks})
    chart.set_title({"name": bars.title, "name_font": {"size": 12}})
    chart.set_legend({"position": "bottom"} if data.right - data.left > 1 else {"none": True})
    chart.set_y_axis({"visible": False, "min": 0, "major_gridlines": {"visible": False}})
    # A character of column width is 7 pixels, and a row is 20 high.
    width = sum(7 * sheet.width_of(column) + 5 for column in range(place.left, place.right + 1))
    chart.set_size({"width": int(width) - 8, "height": 20 * (place.bottom - place.top + 1) - 4})
    page.insert_chart(place.top - 1, place.left - 1, chart)


def _from_zero(area: Area) -> list[int]:
    return [edge - 1 for edge in area]
