"""What is asked about a line that may be a margin, and about two that cross."""

from dataclasses import dataclass

from ..cells.kinds import key_of, label_of
from ..draft import COUNT_ROLES, JOB_ROLES
from ..headings import names_people
from ..questions import Choice
from ..reading import Reading
from .evidence import Evidence

Doubt = tuple[str, str, list[Choice]]  # cells, text and answers

MEANINGS = {
    "h": "How many people each job takes",
    "uses": "How many jobs each person may take",
    "at_least": "How many people each job needs at least",
    "uses_at_least": "How many jobs each person gets at least",
}
_BY_HINT = {"demand": "h", "supply": "uses", "limit": "uses", "minimum": "at_least"}


@dataclass(frozen=True)
class Settled:
    """What the options and the other margins have said already, so that no answer contradicts them."""

    roles: set[str]
    people_down: bool | None

    @classmethod
    def of(cls, of_rows: set[str | None], of_columns: set[str | None], reading: Reading) -> "Settled":
        """From the roles of the margins that are rows, and of those that are columns."""
        given = {
            role for role in COUNT_ROLES if getattr(reading.options, role) is not None or role in of_rows | of_columns
        }
        votes = [(role in JOB_ROLES) == (role in of_rows) for role in MEANINGS if role in of_rows | of_columns]
        return cls(given, votes[0] if votes else reading.options.transpose)

    def allows(self, role: str, evidence: Evidence) -> bool:
        turns = (role in JOB_ROLES) != evidence.frame.grid.flipped
        could_be = evidence.could_count_lines if role.endswith("at_least") else evidence.could_count
        return could_be and role not in self.roles and self.people_down in (None, turns)


def about_one_line(evidence: Evidence, settled: Settled, could_be_wages: bool = True) -> Doubt:
    frame, row, hint = evidence.frame, evidence.row, evidence.hint
    pointer = frame.pointer(row)
    example = f"{label_of(frame.line(row).cells[0, 0])} for {frame.T.name(int(frame.columns[0]))}"
    is_beside_jobs = evidence.fills_the_other_side or (frame.grid.flipped and not _heads_people(evidence))
    likeliest = _BY_HINT.get(hint or "", "h" if is_beside_jobs else "uses")
    roles = [
        Choice.of(f"{meaning} ({example})", **{role: pointer})
        for role, meaning in sorted(MEANINGS.items(), key=lambda item: item[0] != likeliest)
        if settled.allows(role, evidence)
    ]
    others = [Choice.of("Nothing that matters here, so leave it out", leave_out=pointer)]
    others += [Choice.of(f"Wages, like the other {frame.line_word}s", keep=pointer)] * could_be_wages
    is_count = evidence.could_count_lines and not evidence.only_informs and settled.allows(likeliest, evidence)
    answers = [*roles[:2], *others, *roles[2:]] if is_count else [*others, *roles]
    place = 0 if hint == "limit" else 1
    answers[place:place] = _as_group_limits(evidence, settled)
    name = frame.name(row)
    return frame.whole_line(row), f"What does {name} ({frame.whole_line(row)}) hold?", answers


def about_crossing_lines(across: Evidence, down: Evidence, settled: Settled, reading: Reading) -> Doubt:
    """One question settles a row and a column of counts. Anything else is asked about a line at a time."""
    if settled.roles & {"h", "uses"} or not all(line.could_count and not line.only_informs for line in (across, down)):
        return about_one_line(down, settled)
    row, column = across.frame.pointer(across.row), down.frame.pointer(down.row)
    row_name, column_name = across.frame.name(across.row), down.frame.name(down.row)
    counts = [
        Choice.of(f"{column_name} is each row's crew, and {row_name} each person's most jobs", h=column, uses=row),
        Choice.of(f"{row_name} is each column's crew, and {column_name} each person's most jobs", h=row, uses=column),
    ]
    if settled.people_down is not None:
        counts = [counts[settled.people_down]]
    elif _heads_people(down):
        counts.reverse()
    if reading.options.per_pair is None:
        settings = *counts[0].settings, ("per_pair", "any")
        place = len(counts) if across.could_count_lines and down.could_count_lines else 0
        counts.insert(place, Choice("They are supply and demand: any amount may go by one pair", settings))
    others = [
        Choice.of(f"Leave out {column_name}, and ask about {row_name}", leave_out=column),
        Choice.of(f"Leave out {row_name}, and ask about {column_name}", leave_out=row),
        Choice("Both hold wages", (("keep", column), ("keep", row))),
    ]
    cells = f"{down.frame.whole_line(down.row)}, {across.frame.whole_line(across.row)}"
    return cells, f"What do {column_name} and {row_name} hold?", counts + others


def _as_group_limits(evidence: Evidence, settled: Settled) -> list[Choice]:
    """One number for all the projects of each supervisor."""
    frame, choices = evidence.frame, []
    sizes = frame.line(evidence.row).cells[:, 0].tolist()
    for row in frame.top[1:] if evidence.could_count and "group_limit" not in settled.roles else ():
        groups = [key_of(cell) for cell in frame.line(row).cells[:, 0]]
        if 1 < len(set(zip(groups, sizes, strict=True))) == len(set(groups)) < len(groups):
            text = f"How many people all the jobs of one {frame.name(row)} take together"
            choices.append(Choice.of(text, groups=frame.pointer(row), group_limit=frame.pointer(evidence.row)))
    return choices[:1] if evidence.hint == "limit" or len(set(sizes)) > 1 else []


def _heads_people(evidence: Evidence) -> bool:
    """Whether the corner says that the line's numbers are about people."""
    frame = evidence.frame
    return bool(frame.top and names_people(frame.heading(frame.top[0])))
