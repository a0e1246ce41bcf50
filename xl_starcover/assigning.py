"""`assign`: the door for Python programs that have a table with labels, and not a bare array."""

import datetime
import os
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .answer import Answer, solve_table
from .option_values import Listing, for_each, written
from .options import OPTIONS, Options, adds_up, option_name
from .solver import StarCoverError, is_pandas
from .table.cells.kinds import Duration, label_of
from .table.cells.values import has_day
from .table.fields import BY_NAME, COUNT, COUNT_BY_KIND, HOURS, REQUESTS
from .table.file_workbook import LooseFiles, open_file
from .table.grid import NO_WORKBOOK, Grid, Workbook, WrappedWorkbook
from .table.options_block import split_options_block, with_block
from .table.pipeline import read_table
from .table.previous.results import LINE_HEADING
from .table.python_tables import grid_of, plain
from .table.questions import Question

if TYPE_CHECKING:
    import pandas as pd

_STAFF, _RULES, _HISTORY = "staff", "rules", "history"
_BY_LINE = [*BY_NAME, _STAFF]


@dataclass(frozen=True, eq=False)
class Assigned(Answer):
    """An answer with its table's labels. `cover` counts by position, with a row for each job."""

    inputs: tuple[Path, ...] = ()

    @property
    def questions(self) -> list[Question]:
        """Always empty, since `assign` raises OpenQuestion instead of giving a roster beside one."""
        return []

    def to_frame(self) -> "pd.DataFrame":
        """A line for each pair, with its row and column as the table has them."""
        frame = self.cover.to_frame()
        if self.table.transposed:
            frame = frame.iloc[self.cover.chosen.columns.argsort(kind="stable")].reset_index(drop=True)
            frame = frame.rename(columns={"row": "column", "column": "row"})[frame.columns]
        return frame

    def people(self) -> "pd.DataFrame":
        """The People sheet: a line for each person and job, the unassigned too."""
        import pandas as pd

        from .report.people import people_rows

        headings, rows = people_rows(self)
        return pd.DataFrame(rows, columns=headings)

    def save(self, path: str | os.PathLike[str], force: bool = False) -> None:
        """Writes the result sheets. Without `force` it replaces only an earlier result that nobody has touched."""
        from .saving import check_output, save

        check_output(Path(path), self.inputs, force)
        save(self, Path(path))


def assign(table: Any, h: Any = None, **options: Any) -> Assigned:
    """Reads a path, a DataFrame or rows of cells as the add-in would, and solves it.

    Any option can be given by its name, as text or as a Python value; `options="…"` takes several as a formula does,
    such as those of an answer to a question. Raises OpenQuestion where the table could mean two things.
    """
    text = str(options.pop("options", None) or "")
    given = {option_name(name): value for name, value in {"h": h, **options}.items() if value is not None}
    frames = {name: _frame(name, given.pop(name)) for name in _BY_LINE if _is_a_table(name, given.get(name))}
    if _is_collection(given.get(_RULES)):
        frames[_RULES] = _rules(given.pop(_RULES))
    if isinstance(pairs := given.get("previous"), list | tuple) and pairs and all(isinstance(p, str) for p in pairs):
        given["previous"] = ", ".join(pairs)
    if isinstance(paths := given.get(_HISTORY), list | tuple) and all(isinstance(p, str | os.PathLike) for p in paths):
        given[_HISTORY] = ", ".join(map(os.fspath, paths)) or "none"
    for name in ("previous", _HISTORY):
        if not isinstance(given.get(name, ""), str | os.PathLike):
            frames[name] = _roster(name, given.pop(name))
    by_line = {name: _by_line(name, given.pop(name)) for name in _BY_LINE if _is_collection(given.get(name))}
    settings = [(name, written(value if _is_collection(value) else _as_typed(value))) for name, value in given.items()]
    workbook, inputs = NO_WORKBOOK, list[Path]()
    if isinstance(table, str | os.PathLike):
        finders = Options().with_text(text)
        found = [(name, value) for name in ("sheet", "range", "encoding") if (value := getattr(finders, name))]
        grid, chosen, file, option_cells = open_file(Path(table), settings + found)
        workbook, inputs = file, file.inputs
    else:
        grid, labels = grid_of(table)
        grid, block = split_options_block(grid)
        chosen = with_block(Options(labels=labels), block).with_settings(settings)
        option_cells = [block] if block else []
    for name, value in by_line.items():
        chosen = chosen.having(name, value if name == _STAFF else (value,))
    chosen = chosen.with_settings((name, f"the {name} frame") for name in frames).with_text(text)
    if workbook is NO_WORKBOOK and (
        chosen.setup or any(chosen[name] and name not in frames for name in ("previous", _RULES, _HISTORY))
    ):
        workbook = files = LooseFiles(chosen.encoding)
        inputs = files.inputs
    workbook = _WithFrames(workbook, {f"the {name} frame": cells for name, cells in frames.items()})
    read = read_table(grid, chosen, workbook, option_cells=option_cells)
    answer = solve_table(read)
    return Assigned(read, answer.options, answer.cover, tuple(inputs))


class _WithFrames(WrappedWorkbook):
    def __init__(self, workbook: Workbook, frames: dict[str, Grid]) -> None:
        super().__init__(workbook)
        self._frames = frames

    def cells(self, reference: str) -> Grid | None:
        return self._frames.get(reference) or super().cells(reference)


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0


def _is_a_table(name: str, value: Any) -> bool:
    """A DataFrame, or rows of cells where an option takes those: a list of people, or hours for each pair."""
    takes_rows = (
        name in (_STAFF, HOURS.name, REQUESTS.name) and _is_collection(value) and not isinstance(value, Mapping)
    )
    is_rows = takes_rows and isinstance(value, Collection) and len(value) > 0 and all(map(_is_collection, value))
    return is_rows or is_pandas(value, "DataFrame")


def _frame(name: str, table: Any) -> Grid:
    cells = grid_of(table)[0]
    if OPTIONS[name].parse is for_each or name == _RULES:
        cells.sheet.name = name  # so that a refusal tells its cells from the table's
    return cells


def _rules(rules: Any) -> Grid:
    """A DataFrame, rows under their headings, or a dict for each line. In a dict, per may be a number of days."""

    def cell(key: str, value: Any) -> object:
        if _is_collection(value):
            return ", ".join(str(_as_typed(entry)) for entry in value)
        return f"{value} days" if key == "per" and isinstance(value, int) else value

    if is_pandas(rules, "DataFrame"):
        return _frame(_RULES, rules)
    rules = list(rules)
    if all(isinstance(line, Mapping) for line in rules):
        keys = list(dict.fromkeys(key for line in rules for key in line)) or ["Rule", "At most"]
        rules = [keys, *([cell(key, line.get(key)) for key in keys] for line in rules)]
    return _frame(_RULES, rules)


def _roster(option: str, previous: Any) -> Grid:
    """An earlier answer, a table, pairs, or a mapping from jobs to people or the other way round."""
    solved_with = previous.table.options.as_text() if isinstance(previous, Answer) else None
    if isinstance(previous, Answer):
        from .report.people import people_rows

        headings, rows = people_rows(previous)
        previous = [[LINE_HEADING, *headings], *([number, *row] for number, row in enumerate(rows, 1))]
    elif isinstance(previous, Mapping) or is_pandas(previous, "Series"):
        several = ((key, value if _is_collection(value) else [value]) for key, value in previous.items())
        previous = [[*(key if isinstance(key, tuple) else [key]), name] for key, names in several for name in names]
    elif not is_pandas(previous, "DataFrame"):
        previous = list(previous) if _is_collection(previous) else [previous]
        if previous and all(isinstance(line, Mapping) for line in previous):
            previous = [list(previous[0]), *([line.get(key) for key in previous[0]] for line in previous)]
        if not all(map(_is_collection, previous)):
            raise StarCoverError(
                f"{option} must be an earlier answer, a path, a DataFrame, or pairs of job and person."
            )
    cells = grid_of(previous)[0]
    cells.sheet.name, cells.sheet.solved_with = option, solved_with
    return cells


def _as_typed(value: object) -> object:
    """A time or a date as text, so that it can be written as an option."""
    cell = plain(value)
    if isinstance(cell, datetime.datetime):
        return cell.replace(tzinfo=None).isoformat(" ")
    return label_of(cell) if isinstance(cell, Duration | datetime.date) else cell


def _is_a_named_entry(entry: object) -> bool:
    """Whether a list's entry names its person, as ("Ann", date) and "Ann:Tue" do for away."""
    if isinstance(entry, str):
        return bool(re.match(r"[^:]*[^\d:]:", entry))
    return (
        isinstance(entry, tuple)
        and len(entry) == 2
        and isinstance(entry[0], str)
        and has_day(entry[1])
        and not has_day(entry[0])
    )


def _by_line(name: str, values: Any) -> Any:
    """A list in the table's order, or a mapping by label."""

    def checked(value: Any) -> object:
        if OPTIONS[name].parse is for_each:
            return ", ".join(map(written, map(_as_typed, value))) if _is_collection(value) else _as_typed(value)
        if BY_NAME[name].kind not in (COUNT, COUNT_BY_KIND):
            return plain(value)
        if BY_NAME[name].kind is COUNT_BY_KIND and _is_collection(value):
            return _by_line(name, value)
        if isinstance(plain(value), bool):  # as in a mask of who is there
            return int(plain(value))
        if isinstance(count := Options().with_value(name, written(plain(value)))[name][0], int):
            return count
        raise StarCoverError(f"{name} must hold whole numbers from 0, not {value!r}.")

    if adds_up(name) and isinstance(values, list | tuple) and values and all(map(_is_a_named_entry, values)):
        entries = (entry if isinstance(entry, str) else f"{entry[0]}:{checked(entry[1])}" for entry in values)
        return Listing(", ".join(entries))
    is_labelled = is_pandas(values, "Series") and not is_pandas(values.index, "RangeIndex")
    if isinstance(values, Mapping) or is_labelled:
        return {plain(label): checked(value) for label, value in values.items()}
    return [checked(value) for value in values]
