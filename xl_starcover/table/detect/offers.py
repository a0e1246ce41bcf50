"""Rules that the table suggests and the options do not mention: h where it does not divide, capacities nearby."""

from ...option_values import Reference
from ...text import counted
from ..cells.kinds import key_of
from ..draft import PERSON_ROLES, Draft, Side
from ..grid.records import Column
from ..headings import hint_of, role_of
from ..questions import Choice
from ..reading import Reading
from ..rules.counts import own_margin
from ..rules.side_tables import SideTable, tables_at_hand
from .margin_questions import MEANINGS

_COVERED = 0.6  # of a side's labels, by a table that is about them
_MOST_COUNTS = 4  # with more columns of numbers, it is another table of wages


def crew_choices(jobs: int, people: int, places: int, may_turn_to: bool | None, reading: Reading) -> list[Choice]:
    """Sensible values of h. `may_turn_to` is the other value of transpose, where that is still open."""

    def sizes(jobs: int, places: int) -> list[tuple[str, int]]:
        fewer, more = places // jobs, -(-places // jobs)
        spare = f", with {counted(places - jobs * fewer, 'place')} to spare" if more > fewer else ""
        return [(f"{fewer} on each job{spare}", fewer)] * (fewer > 1) + [
            (f"Up to {more} on each job, so that everyone has one", more)
        ] * (more > max(fewer, 1))

    choices = [Choice.of(text, h=h) for text, h in sizes(jobs, places)]
    choices.insert(len(choices) if places % jobs == 0 else 0, Choice.of("One on each job", h=1))
    if jobs > people and reading.options.uses is None and places == people:
        most = -(-jobs // people)
        choices.append(Choice.of(f"One on each job, and up to {most} jobs for each person", h=1, uses=most))
        for text, h in sizes(people, jobs) if may_turn_to is not None else ():
            edge = "down the side" if may_turn_to else "across the top"
            choices.insert(
                0 if jobs % people == 0 else 9, Choice.of(f"The people are {edge}. {text}", transpose=may_turn_to, h=h)
            )
    if len(choices) == 1:
        choices.append(Choice.of("Two on each job, though some then get nobody", h=2))
    if places > jobs:
        choices.append(Choice.of("Any number, so that each person gets their best job", h=people))
    return choices


def offer_side_tables(draft: Draft, people_down: bool | None, reading: Reading) -> None:
    """Takes a count from a table nearby where its heading says what it is, and asks where it does not."""
    for table in tables_at_hand(draft, reading):
        counts = [c for c in table.columns if c.is_counts and _headed(c) not in ("id", "measure", "total")]
        counts = [column for column in counts if not _gives_kinds_or_turns(table, column, reading)]
        for side, other in ((draft.down, draft.across), (draft.across, draft.down)):
            has_wages = {key_of(column.heading) for column in counts} & {key_of(label) for label in other.labels[:99]}
            if (
                len(counts) <= _MOST_COUNTS
                and not has_wages
                and table.covers(side.labels) >= _COVERED > table.covers(other.labels)
            ):
                # With h given and nothing else to go by, the rows are the jobs.
                is_down = people_down if people_down is not None or reading.options.h is None else False
                are_people = None if is_down is None else is_down == (side is draft.down)
                for column in sorted(counts, key=lambda column: _headed(column) is None):
                    if roles := _open_roles(column, side, other, are_people, reading):
                        roles = roles if side is draft.down else roles[::-1]
                        _offer(column, table.pointer(column), roles, side, other, reading)


def _gives_kinds_or_turns(table: SideTable, column: Column, reading: Reading) -> bool:
    """Whether one of those options points at this column of numbers."""

    def points_at(value: object, *pointers: str) -> bool:
        return isinstance(value, Reference) and any(key_of(value.text) == key_of(text) for text in pointers if text)

    by_column = column.heading, table.full_pointer(column)
    # A table's name alone means its numbers for priority, but its words for kinds.
    gives_turns = points_at(reading.options.priority, *by_column, table.pointer(column))
    return gives_turns or points_at(reading.options.kinds, *by_column)


def _headed(column: Column) -> str | None:
    hint = hint_of(column.heading)
    return role_of(column.heading) or {"demand": "h", "supply": "uses"}.get(hint or "", hint)


def _open_roles(column: Column, side: Side, other: Side, are_people: bool | None, reading: Reading) -> list[str]:
    """What the column could give, for jobs and then for people, that nothing gives yet."""
    headed = _headed(column)
    if not headed and column.values.max() > len(other.labels):
        return []
    roles = ["at_least", "uses_at_least"] if headed == "minimum" else [headed] if headed in MEANINGS else ["h", "uses"]
    roles = [role for role in roles if are_people in (None, role in PERSON_ROLES)]
    is_given = any(own_margin(side, role) or isinstance(getattr(reading.options, role), Reference) for role in roles)
    return [role for role in roles if not is_given and getattr(reading.options, role) is None]


def _offer(column: Column, pointer: str, roles: list[str], side: Side, other: Side, reading: Reading) -> None:
    # A hall with 80 seats does not take 80 classes. A club may well have more places than there were answers.
    is_in_reach = side.is_open or column.values.max() <= len(other.labels)
    is_clear = len(roles) == 1 and _headed(column) not in (None, "minimum") and is_in_reach
    if is_clear and (not reading.is_plain or reading.workbook.has_chosen_the_sheet):
        reading.take([(roles[0], pointer)])
        return
    answers = [Choice.of(MEANINGS[role], **{role: pointer}) for role in roles]
    # To decline is to give each option the value that it would have had.
    usual = tuple((role, "1" if role == "uses" else "0") for role in roles if role != "h")
    jobs, people = (len(lines.labels) for lines in ((side, other) if roles[0] == "h" else (other, side)))
    for crews in crew_choices(jobs, people, people, None, reading) if "h" in roles else [Choice("", ())]:
        answers.append(Choice(f"Nothing that matters here. {crews.text}".rstrip(". "), usual + crews.settings))
    cells = column.cells.qualified(column.cells.area)
    reading.ask(cells, f"What does {column} ({cells}) say about {side.labels[0]} and the others?", answers)
