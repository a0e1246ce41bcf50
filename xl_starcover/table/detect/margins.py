"""Lines of numbers at a table's edges that are no wages: crews, each person's most jobs, hours, a day rate."""

from dataclasses import dataclass, field

import numpy as np

from ..cells.kinds import EMPTY, NUMBER, key_of
from ..draft import Margin
from ..grid.amounts import rough_values
from ..grid.frame import Frame
from ..headings import hint_of, is_a_unit, role_of
from ..reading import Reading
from .evidence import DOUBT, Evidence
from .labels import describing
from .margin_questions import Settled, about_crossing_lines, about_one_line

_DEPTH = 3  # lines from each end that may be margins
_BOUNDS = {"min": "least", "minimum": "least", "max": "limit", "maximum": "limit"}


@dataclass
class MarginLines:
    """Of one edge."""

    pointed: dict[str, int]  # by role
    kept: list[int]  # the user says that these hold wages
    found: dict[int, str | None] = field(default_factory=dict)  # each one's role, if it has one

    @property
    def lines(self) -> list[int]:
        return [*self.pointed.values(), *self.found]

    @property
    def roles(self) -> set[str | None]:
        return {*self.pointed, *self.found.values()}

    def margins(self, frame: Frame) -> list[Margin]:
        pointed = [frame.margin(row, role, is_pointed_at=True) for role, row in self.pointed.items()]
        return pointed + [frame.margin(row, role) for row, role in self.found.items()]


def without_headed_margins(frame: Frame, edge: MarginLines) -> Frame:
    """Those that an option points at, or whose heading is taken at its word."""
    names = frame.headings()
    # Among lines lettered G, H, I, the H is a name like the others.
    letters = {"h"} if "g" in names or "G" in names else set()
    for row, name in zip(frame.rows.tolist(), names, strict=False):
        if (role := role_of(name)) not in (None, "total", "notes") and key_of(name) not in letters:
            edge.found |= {} if row in edge.lines or row in edge.kept else {row: role}
    return frame.without(edge.lines)


def find_bounds(frame: Frame, edge: MarginLines) -> None:
    """Min or Max may be a person, but not the two side by side at an end."""
    for end in (frame.rows[:2].tolist(), frame.rows[-2:].tolist()) if len(frame.rows) > 3 else ():
        bounds = {_BOUNDS.get(key_of(frame.heading(row)).rstrip(".")): row for row in end}
        if {*bounds} == {"least", "limit"} and not {*end} & {*edge.kept, *edge.lines}:
            least, most = Evidence(frame, bounds["least"]), Evidence(frame, bounds["limit"])
            values = rough_values(frame.without(end).body)
            extremes = ((np.fmin, least), (np.fmax, most))
            are_statistics = all(np.array_equal(extreme.reduce(values), line.values) for extreme, line in extremes)
            if are_statistics or (least.could_count and most.could_count):
                edge.found |= {row: None if are_statistics else role for role, row in bounds.items()}


def find_supply_or_demand(frame: Frame, edge: MarginLines, other: MarginLines) -> None:
    """Supply may be a job's name, but not where it faces a margin that gives the demand, or the other way round."""
    if len(frame.rows) < 3 or not len(frame.columns):
        return
    facing = {hint_of(frame.T.heading(column)) for column in (*other.lines, *frame.columns[[0, -1]].tolist())}
    for row in frame.rows[[0, -1]].tolist():
        hint = hint_of(frame.heading(row))
        if hint in ("supply", "demand") and facing & {"supply", "demand"} - {hint} and row not in edge.kept:
            edge.found[row] = "h" if hint == "demand" else "uses"


def without_other_margins(frame: Frame, rows: MarginLines, columns: MarginLines, reading: Reading) -> Frame:
    """Weighs the outer lines. One that is asked about stays among the wages meanwhile, and ends the weighing."""
    settled = Settled.of(rows.roles, columns.roles, reading)
    if not rows.lines and not columns.lines and (crossing := _crossing(frame, rows.kept, columns.kept)):
        reading.ask(*about_crossing_lines(*crossing, settled, reading))
        return frame
    for edge in (columns, rows):
        frame = frame.T
        for end in (-1, 0):
            for _ in range(_DEPTH):
                rest = frame.without(edge.kept)
                if len(rest.rows) < 2 or not len(frame.columns):
                    break
                evidence = Evidence(frame, int(rest.rows[end]))
                if _is_among_labels(evidence):
                    _ask_unless_an_id(evidence, settled, reading)
                elif evidence.weight + _corner_weight(evidence, reading) + _weight_as_h(evidence, settled) < DOUBT:
                    break
                elif not (
                    evidence.only_informs and is_a_unit(frame.heading(evidence.row)) and evidence.in_cells >= DOUBT
                ):
                    reading.ask(*about_one_line(evidence, settled))
                    return frame.T if frame.grid.flipped else frame
                reading.assume(describing(frame, [evidence.row]))
                edge.found[evidence.row] = None
                frame = frame.without([evidence.row])
    return frame


def _is_among_labels(evidence: Evidence) -> bool:
    """Whether the line comes before the names, with the wages after them."""
    frame = evidence.frame
    return bool(frame.top and evidence.row < frame.top[0] < frame.rows[-1])


def _ask_unless_an_id(evidence: Evidence, settled: Settled, reading: Reading) -> None:
    """One number beside each name is taken for its id. Counts are not, nor several lines of numbers."""
    frame = evidence.frame
    if evidence.only_informs or (np.diff(evidence.values) == 1).all():
        return
    is_alone = (frame.rows < frame.top[0]).sum() == 1 and evidence.in_heading >= 0
    could_count = evidence.could_count_lines and any(settled.allows(role, evidence) for role in ("h", "uses"))
    if could_count or not is_alone:
        reading.demand(*about_one_line(evidence, settled, could_be_wages=not is_alone))


def _weight_as_h(evidence: Evidence, settled: Settled) -> float:
    """Where h is wanting, a column of counts that uses up all the people is the first thing to ask about."""
    frame = evidence.frame
    is_wanting = "h" not in settled.roles and frame.grid.flipped and len(frame.rows) % len(frame.columns) > 0
    return DOUBT / 2 * (is_wanting and evidence.fills_the_other_side and evidence.could_count_lines)


def _corner_weight(evidence: Evidence, reading: Reading) -> float:
    """Where two margins cross, the cell is left empty. The other one may have been left out by now."""
    body, row = evidence.frame.body, evidence.frame.grid.rows[evidence.row]
    sheet = reading.everything.T if body.flipped else reading.everything
    if sheet.sheet is not body.sheet or len(body.rows) < 3:
        return 0
    is_near = (body.columns[0] - _DEPTH <= sheet.columns) & (sheet.columns <= body.columns[-1] + _DEPTH)
    beside = sheet.take_columns(is_near & ~np.isin(sheet.columns, body.columns))
    kinds = beside.kinds[np.isin(beside.rows, body.rows)]
    is_margin = (kinds == NUMBER).sum(axis=0) == len(kinds) - 1
    return DOUBT * bool((is_margin & (beside.kinds[beside.rows == row] == EMPTY)).any())


def _crossing(frame: Frame, kept_rows: list[int], kept_columns: list[int]) -> tuple[Evidence, Evidence] | None:
    """A row and a column that meet in a corner which is empty or holds their sum, and are unlike the wages."""
    if min(len(frame.rows), len(frame.columns)) < 3:
        return None
    for row_end, column_end in ((-1, -1), (0, 0), (-1, 0), (0, -1)):
        row, column = int(frame.rows[row_end]), int(frame.columns[column_end])
        across, down = Evidence(frame.T.without([column]).T, row), Evidence(frame.without([row]).T, column)
        if row in kept_rows or column in kept_columns or _is_among_labels(down) or _is_among_labels(across):
            continue
        sums, corner = (across.values.sum(), down.values.sum()), frame.grid.take([row]).take_columns([column])
        if corner.kinds[0, 0] == EMPTY:
            shared = 1.5 if frame.body.filled.sum() == frame.body.kinds.size - 1 else 0.5
        elif (total := rough_values(corner)[0, 0]) in sums and total > len(frame.rows) + 1:
            shared = 1.5
        else:
            continue
        if all(sums) and min(across.weight, down.weight) + shared + 1.5 * (sums[0] == sums[1]) >= DOUBT:
            return across, down
    return None
