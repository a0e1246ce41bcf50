"""Who made the choices on each line of a form, and whether two lines are one person."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...options import Options
from ...solver import StarCoverError
from .. import cutoffs
from ..cells.kinds import key_of
from ..cells.stamps import is_dated
from ..decision import Candidate, Doubt
from ..grid import Column, Submissions, count_different, holds_emails, keys_in, pointers_to
from ..headings import halves_of_a_name, has_digits, names_people, says
from ..layouts import Form
from ..lexicon import Meaning


def name_columns(form: Form, choices: Sequence[Column]) -> Sequence[Column]:
    """One column, or a first name and a surname. An address or an id only where there is no name."""
    records = form.records
    if form.options.people:
        return form.people
    first, rest = records.columns[0], [c for c in records.columns if c not in choices and 2 * c.filled > records.count]
    rest = [column for column in rest if not is_dated(column.words.cells[0])]
    if form.region.source.given.layout and first in rest and 2 * first.variety > 1 and not records.is_from_a_form:
        return [first]
    if halves := halves_of_a_name([column.heading for column in rest]):
        return [rest[place] for place in halves]
    if not any(column.variety > cutoffs.MOSTLY for column in rest):
        for pair in pairwise(column for column in rest if not column.is_numbers):
            if count_different(*pair) > cutoffs.NEARLY_ALL * records.count:
                return pair
    return [max(rest, key=_merit)] if (rest := [column for column in rest if 2 * column.variety > 1]) else []


def people(form: Form, options: Options) -> Iterator[Doubt]:
    if options.people:
        return
    records = form.records
    # A form may have two columns of names, such as a parent's and a child's.
    names = [c for c in form.others if c.names_people and not (c.is_added or c.is_id or c.is_numbers)]
    names = [c for c in names if c.filled > 1 and 2 * c.variety > 1]
    names = [column for column in names if not says(column.heading, Meaning.GIVEN_NAME, Meaning.FAMILY_NAME)]
    if len(names) > 1 and (records.is_from_a_form or not form.region.source.given.layout):
        candidates = [
            Candidate.of(str(c), people=c.pointer) for c in sorted(names, key=lambda c: (-c.variety, -c.index))
        ]
        yield Doubt(records.grid.take(slice(1)).area, "Which column names the people who are to be placed?", candidates)
    if not (named := name_columns(form, form.choices)):
        raise StarCoverError(
            f"No column of {records.grid.area} tells the people apart. Name it with the option people."
        )
    yield Doubt.none("It tells the people apart best.", people=pointers_to(named))


def repeats(submissions: Submissions | None, options: Options) -> Iterator[Doubt]:
    if submissions is None or options.repeats or (pair := submissions.first_in_doubt()) is None:
        return
    first, second = submissions.in_order_of_sending(pair)
    names, cells = submissions.names, submissions.name_cells
    if key_of(names[first]) == key_of(names[second]):
        text = f"{names[first]} has two lines. Is that one person?"
        # Several people share a trait, such as a class, and nobody changes it between two submissions.
        traits = [
            keys for keys in map(keys_in, submissions.particulars) if all(keys) and 2 * len(set(keys)) <= len(keys)
        ]
        do_differ = any(keys[first] != keys[second] for keys in traits)
    else:
        text, do_differ = f"{names[first]} and {names[second]} gave one address or number. Are they one person?", True
    one, two = (
        Candidate.of("One person: the later answer counts", repeats="latest"),
        Candidate.of("Two people", repeats="separate"),
    )
    yield Doubt(
        f"{cells.address(first, 0)}, {cells.address(second, 0)}", text, [two, one] if do_differ else [one, two], two
    )


def _merit(column: Column) -> tuple[bool, ...]:
    is_known, is_each_once = names_people(column.heading) is True, column.variety > cutoffs.NEARLY_ALL
    is_words = not (column.is_added or column.is_numbers or column.is_prose or column.is_id)
    is_name = is_words and (is_known or column.variety > cutoffs.MOSTLY)  # and not, say, a town
    is_coded = all(map(has_digits, column.words.keys[: cutoffs.SAMPLE_OF_LINES]))
    return is_name, is_known, is_each_once, not is_coded, holds_emails(column.cells), not column.is_serial
