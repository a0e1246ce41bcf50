"""Which columns of a list are its jobs, its people and its wages: as the options say, or as the cells do."""

from ...solver import StarCoverError
from ..grid.keys import Key, likely_keys
from ..grid.pointers import columns_named, pointed_lines
from ..grid.records import Column, Records
from ..headings import hint_of, role_of, value_kind
from ..questions import Choice
from ..reading import Reading


def _named(records: Records, option: str, text: str | None) -> tuple[Column, ...]:
    return tuple(records.columns[index] for index in columns_named(records.frame, option, text)) if text else ()


def keys_of(records: Records, reading: Reading) -> tuple[tuple[Key, Key], bool | None]:
    """The two sides from left to right, and whether the options say that the first is the people."""
    options, columns = reading.options, records.columns
    jobs, people = _named(records, "jobs", options.jobs), _named(records, "people", options.people)
    wages = _named(records, "wages", options.wages)
    if jobs and people:
        first, second = Key(jobs), Key(people)
    else:
        given = jobs or people
        rest = [c for c in columns if c not in wages and (c in given or not given or not _are_twins(c, given[0]))]
        found = likely_keys(rest, must_repeat=False)
        found = [f for f in found if not given or given in (f[1].columns, f[2].columns)]
        rivals = [f for f in found if f[0] > found[0][0] - 0.5]
        if options.layout and not given and not wages and _is_job_person_wage(columns):
            rivals = [(0.0, Key((columns[0],)), Key((columns[1],)))]
        if len(rivals) > 1:
            answers = [
                Choice.of(f"{a} names the jobs, and {b} the people", jobs=a.pointer, people=b.pointer)
                for _, x, y in rivals[:3]
                for a, b in ((x, y), (y, x))
            ]
            reading.demand(records.grid.area, "Which columns name the jobs and the people?", answers)
        if not rivals:
            others = [c for c in rest if c not in given and not c.is_added]
            rivals = [(0.0, Key(given or (others.pop(0),)), Key((others[0],)))] if len(others) > (not given) else []
        if not rivals:
            raise StarCoverError(f"{records.grid.area} has no two columns of names. Set the options jobs and people.")
        _, first, second = rivals[0]
    if first.columns[0].index > second.columns[0].index:
        first, second = second, first
    people_down = first.columns == people if people else first.columns != jobs if jobs else None
    return (first, second), people_down


def _is_job_person_wage(columns: list[Column]) -> bool:
    """The order that layout=list means, wherever the cells allow it."""
    if len(columns) < 3 or not columns[2].is_numbers or columns[2].names_people is not None:
        return False
    return all(role_of(c.heading) for c in columns[3:]) and not any(
        value_kind(c.heading) == "wages" for c in columns[:2]
    )


def _are_twins(column: Column, other: Column) -> bool:
    return column.variety < 1 and Key((column,)).settles(other) and Key((other,)).settles(column)


def wage_columns(columns: list[Column], keys: tuple[Key, Key]) -> list[Column]:
    """Those that could hold the wages. One that only describes a job or a person does so for want of any other."""
    named = {*keys[0].columns, *keys[1].columns}
    possible = [
        column
        for column in columns
        if column not in named
        and not (column.is_added or column.is_prose or role_of(column.heading) or column.is_id)
        and (column.is_numbers or len(column.words.keys) <= 6 or len(columns) == 3)
        and column.filled
    ]
    varied = [column for column in possible if not any(key.settles(column) for key in keys)]
    varied = [column for column in varied if not column.is_serial] or varied
    return varied or [c for c in possible if c.is_numbers or c.is_answers or len(columns) == 3]


def wage_column_of(records: Records, keys: tuple[Key, Key], reading: Reading) -> Column | None:
    if reading.options.wages:
        return _named(records, "wages", reading.options.wages)[0]
    pointed = pointed_lines(records.frame, reading)[1].values()
    found = [column for column in wage_columns(records.columns, keys) if column.index not in pointed]
    told = [column for column in found if value_kind(column.heading) in ("wages", "scores", "choices", "marks")]
    if len(told) == 1 and all(c in told or hint_of(c.heading) or not (c.is_numbers or c.is_answers) for c in found):
        found = told
    if len(found) > 1:
        likeliest = sorted(found, key=lambda column: (column not in told, not column.is_numbers, -column.index))
        answers = [Choice.of(str(column), wages=column.pointer) for column in likeliest]
        reading.demand(records.grid.area, "Which column holds the wages, or whatever is to be added up?", answers)
    if not found:
        _demand_unused_numbers(records, keys, reading)
    return found[0] if found else None


def _demand_unused_numbers(records: Records, keys: tuple[Key, Key], reading: Reading) -> None:
    """Numbers that differ from pair to pair may be the wages under any heading: in French, a Note is a mark."""
    for column in records.columns:
        is_free = column not in (*keys[0].columns, *keys[1].columns) and not any(key.settles(column) for key in keys)
        if column.is_numbers and is_free and not (column.is_serial or column.is_added):
            answers = [Choice.of("Yes", wages=column.pointer), Choice.of("No, leave it out", leave_out=column.pointer)]
            reading.demand(column.cells.area, f"Does {column} hold the wages, or whatever is to be added up?", answers)
