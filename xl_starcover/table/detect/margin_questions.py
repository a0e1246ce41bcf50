"""What a line that may be a margin could be, and what two that cross could."""

from dataclasses import dataclass

from ...options import Options
from ..cells.kinds import label_of
from ..decision import PLAUSIBLE, Candidate, Doubt
from ..fields import AT_LEAST, COUNTS, GROUP_LIMIT, USES, USES_AT_LEAST, Field, H, counts_headed
from ..grid import keys_in
from ..headings import hint_of
from ..layouts import Lines
from ..lexicon import Meaning
from .evidence import Evidence

_BY_HINT = {Meaning.DEMAND: H, Meaning.SUPPLY: USES, Meaning.MOST: USES, Meaning.LEAST: AT_LEAST}


@dataclass(frozen=True)
class Said:
    """What the options and the other margins have said already, so that no answer contradicts them."""

    fields: set[Field]
    people_down: bool | None
    has_margins: bool

    @classmethod
    def of(cls, lines: Lines, options: Options) -> "Said":
        of_rows, of_columns = map(_fields_of_margins, lines.both_ways)
        given = {field for field in (*COUNTS, GROUP_LIMIT) if options.gives(field)}
        votes = [field.of_people != (field in of_rows) for field in COUNTS if field in of_rows | of_columns]
        headings = [way.frame.heading(row) for way in lines.both_ways for row in way.rows.details]
        has_margins = bool(of_rows | of_columns) or any(map(counts_headed, headings))
        return cls(given | of_rows | of_columns, votes[0] if votes else options.transpose, has_margins)

    def allows(self, field: Field, evidence: Evidence) -> bool:
        turns = field.of_people == evidence.frame.grid.flipped
        could_be = evidence.could_count_lines if field in (AT_LEAST, USES_AT_LEAST) else evidence.could_count
        return could_be and field not in self.fields and self.people_down in (None, turns)


def about_one_line(evidence: Evidence, said: Said, weight: float, could_be_wages: bool = True) -> Doubt:
    """`weight` is that of its being no wages. The signs of that say little about what it is instead."""
    frame, row = evidence.frame, evidence.row
    if weight < PLAUSIBLE:  # which spares every ordinary line the wording of its answers
        return Doubt("", "", [])
    pointer = frame.pointer(row)
    first = int((line := frame.line(row)).filled[:, 0].argmax())
    example = f"{label_of(line.cells[first, 0])} for {frame.T.name(int(frame.columns[first]))}"
    is_beside_jobs = evidence.fills_the_other_side or (frame.grid.flipped and not evidence.is_about_people)
    likeliest = _BY_HINT.get(evidence.hint or Meaning.ID, H if is_beside_jobs else USES)
    counts = [
        Candidate.of(f"{field.words} ({example})", **{field.name: pointer})
        for field in sorted(COUNTS, key=lambda field: field is not likeliest)
        if said.allows(field, evidence)
    ]
    wages = Candidate.of(f"Wages, like the other {frame.line_word}s", keep=pointer)
    others = [Candidate.of("Nothing that matters here, so leave it out", leave_out=pointer), *[wages] * could_be_wages]
    is_count = evidence.could_count_lines and not evidence.only_informs and said.allows(likeliest, evidence)
    candidates = [*counts[:2], *others, *counts[2:]] if is_count else [*others, *counts]
    place = 0 if evidence.hint is Meaning.MOST else 1
    candidates[place:place] = _as_group_limits(evidence, said)
    cells = frame.whole_line(row)
    return Doubt(cells, f"What does {frame.name(row)} ({cells}) hold?", candidates, wages)


def about_crossing_lines(across: Evidence, down: Evidence, said: Said, options: Options) -> Doubt:
    """One question settles a row and a column of counts. Anything else is asked about a line at a time."""
    if said.fields & {H, USES} or not all(line.could_count and not line.only_informs for line in (across, down)):
        return about_one_line(down, said, PLAUSIBLE)
    row, column = across.frame.pointer(across.row), down.frame.pointer(down.row)
    row_name, column_name = across.frame.name(across.row), down.frame.name(down.row)
    counts = [
        Candidate.of(f"{column_name} is each row's crew, and {row_name} each person's most jobs", h=column, uses=row),
        Candidate.of(
            f"{row_name} is each column's crew, and {column_name} each person's most jobs", h=row, uses=column
        ),
    ]
    if said.people_down is not None:
        counts = [counts[said.people_down]]
    elif down.is_about_people:
        counts.reverse()
    if options.per_pair is None:
        settings = *counts[0].settings, ("per_pair", "any")
        place = len(counts) if across.could_count_lines and down.could_count_lines else 0
        counts.insert(place, Candidate("They are supply and demand: any amount may go by one pair", settings))
    wages = Candidate("Both hold wages", (("keep", column), ("keep", row)))
    others = [
        Candidate.of(f"Leave out {column_name}, and ask about {row_name}", leave_out=column),
        Candidate.of(f"Leave out {row_name}, and ask about {column_name}", leave_out=row),
    ]
    cells = f"{down.frame.whole_line(down.row)}, {across.frame.whole_line(across.row)}"
    return Doubt(cells, f"What do {column_name} and {row_name} hold?", [*counts, *others, wages])


def _fields_of_margins(lines: Lines) -> set[Field]:
    """The fields of the rows that are known to hold no wages."""
    frame, pointed = lines.frame, lines.rows.pointed
    headings = [frame.heading(row) for row in lines.rows.details if row not in (*frame.top, *pointed)]
    hinted = {_BY_HINT[hint] for hint in map(hint_of, headings) if hint in (Meaning.SUPPLY, Meaning.DEMAND)}
    headed = {counts[0] for counts in map(counts_headed, headings) if len(counts) == 1}
    return hinted | headed | {field for fields in pointed.values() for field in fields}


def _as_group_limits(evidence: Evidence, said: Said) -> list[Candidate]:
    """One number for all the projects of each supervisor."""
    frame, candidates = evidence.frame, []
    sizes = frame.line(evidence.row).cells[:, 0].tolist()
    for row in frame.top[1:] if evidence.could_count and GROUP_LIMIT not in said.fields else ():
        groups = keys_in(frame.line(row))
        if 1 < len(set(zip(groups, sizes, strict=True))) == len(set(groups)) < len(groups):
            text = f"How many people all the jobs of one {frame.name(row)} take together"
            candidates.append(Candidate.of(text, groups=frame.pointer(row), group_limit=frame.pointer(evidence.row)))
    return candidates[:1] if evidence.hint is Meaning.MOST or len(set(sizes)) > 1 else []
