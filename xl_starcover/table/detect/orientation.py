"""Which side of a table the people are on."""

from collections.abc import Iterator

from ...options import Options
from ...solver import StarCoverError
from ..cells.kinds import key_of
from ..cells.stamps import is_dated
from ..cells.values import count_in, is_date
from ..decision import IMPLAUSIBLE, LIKELY, PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import COUNT, COUNTS, FIELDS, PRIORITY, TURN, USES, Field, H, counts_headed
from ..grid import Column, holds_emails
from ..headings import are_weekdays, hint_of, names_people, says
from ..layouts import Draft, Side
from ..lexicon import Meaning
from ..rules import Sides
from ..values import Values
from .edges import is_time

_LABELS_READ = 6  # for what they say about their side


def suggested_by_words(draft: Draft) -> bool | None:
    """Whether the labels or the corner suggest that the people are down the side."""
    by_labels = suggested_by_labels(draft)
    return _suggested(*(names_people(side.heading) for side in draft.sides)) if by_labels is None else by_labels


def suggested_by_labels(draft: Draft) -> bool | None:
    return _suggested(*map(_are_people, draft.sides))


def settled_orientation(sides: Sides) -> bool | None:
    """Whether the people are down the side, where the layout, an option or a margin leaves no doubt."""
    draft = sides.draft
    told = sides.region.source.given.transpose if draft.people_down is None else draft.people_down
    for people_down, place, name in _margins_that_tell(sides):
        if people_down != (told := people_down if told is None else told):
            raise StarCoverError(
                f"{place} looks like {name}, but lies on the wrong edge: h (people on a job) belongs beside the jobs, "
                "and uses (jobs for a person) beside the people. Set the option transpose to yes if the people are "
                "down the side, or to no if they are across the top. If these cells are wages, name them in keep; "
                "to ignore them, name them in leave_out."
            )
    votes = (_by_value(draft, field, values) for field in FIELDS if field.is_for_each for values in sides.found(field))
    return next((vote for vote in votes if vote is not None), None) if told is None else told


def is_the_turn_clear(sides: Sides) -> bool:
    """Whether anything says which side is the people, beyond that the rows are usually the jobs."""
    is_told = sides.options.transpose is not None or sides.options.gives(H) or _by_other_tables(sides) is not None
    return is_told or settled_orientation(sides) is not None or suggested_by_words(sides.draft) is not None


def counts_of_margin(column: Column, sides: Sides) -> tuple[Field, ...]:
    """The counts that its heading gives. Min, Max and Supply may be names, but not where no wages stand under them."""
    hint = hint_of(column.heading)
    if sides.draft.is_transport and hint in (Meaning.SUPPLY, Meaning.DEMAND):
        return (USES,) if hint is Meaning.SUPPLY else (H,)
    return counts_headed(column.heading) or tuple(f for f in COUNTS if column.is_numbers and f.headed(column.heading))


def whose_turns(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A line that priority names turns its side into the people. But it may be one person's wages, or rank the jobs."""
    draft = sides.draft
    line = next((c for values in sides.found(PRIORITY) for c in values.columns if c.names is None), None)
    if line is None or not line.heading or draft.people_down is not None or options.transpose is not None:
        return
    is_down, suggested = line in draft.down.all_columns, suggested_by_words(draft)
    could_be_wages = line.is_numbers and not says(line.heading, Meaning.TURN)
    if suggested == is_down or (suggested is None and not could_be_wages):
        return
    other = Candidate.of("Nobody: leave it out", priority="none", leave_out=line.pointer)
    if could_be_wages:
        other = Candidate.of(f"{line.heading} is a person, who chooses first", priority=f"{line.heading}:1")
    names = _examples(draft.down if is_down else draft.across)
    by_line = Candidate.of(f"{names} and so on are the people, and choose by {line.heading}", transpose=is_down)
    yield Doubt(line.cells.area, "priority is the order in which people choose. Who does?", [other, by_line])


def orientation(sides: Sides, options: Options) -> Iterator[Doubt]:
    """The rows are the jobs, unless the table says otherwise. It is in doubt only where that changes the answer."""
    draft, settled = sides.draft, settled_orientation(sides)
    if draft.people_down is not None or options.transpose is not None:
        return
    if settled is not None:
        yield from _turned_if(settled, "A rule is about the people, or the jobs, and its values lie along one edge.")
        return
    hint = suggested_by_words(draft)
    limits = [next((c for c in side.columns if _is_a_capacity(c, sides)), None) for side in draft.sides]
    has_h = options.gives(H)
    if (by_other_tables := _by_other_tables(sides)) is not None:
        yield from _turned_if(by_other_tables, "Another table gives a count for the lines of one side.")
    elif limits[1]:  # a capacity is h beside the jobs, and uses beside the people
        yield from _turned_if(not limits[0] and not has_h if hint is None else hint, "It has capacities.")
    elif limits[0] and hint and has_h and not options.gives(USES):
        as_uses = Candidate.of(USES.words, uses=limits[0].pointer)
        idle = Candidate.of("Leave it out", leave_out=limits[0].pointer)
        text = f"You gave h, so what does {limits[0].heading} hold?"
        yield Doubt(limits[0].address, text, [as_uses, idle], Candidate.of("", transpose=False))
    elif not limits[0]:
        h, uses = (
            [values.cells[0] if values.is_for_all else values for values in sides.found(field)] for field in (H, USES)
        )
        if all(isinstance(count, int) for count in (*h, *uses)):
            yield _by_shape(sides, hint, count_in(h[-1]) if h else None, count_in(uses[-1]) or 1 if uses else 1)


def _is_a_capacity(column: Column, sides: Sides) -> bool:
    """Whether it may be h or uses. So may Slots or Places, beside names of people, once h is given otherwise."""
    counts, is_down = counts_of_margin(column, sides), column in sides.draft.down.columns
    is_beside_people = is_down and suggested_by_words(sides.draft) and sides.options.gives(H)
    return not sides.fields_of(column) and H in counts and bool(USES in counts or is_beside_people)


def _by_other_tables(sides: Sides) -> bool | None:
    """Which side the people are on, by a count's heading in another table, or else by the table's own words."""
    vote = None
    for attached in (one for one in sides.attached if one.is_by_label):
        for column in (column for column in attached.table.columns if column.is_counts and not column.is_id):
            fields = {field.of_people for field in COUNTS if column.weight_as(field) >= SURE}
            fields = fields or {field.of_people for field in COUNTS if column.weight_as(field) >= LIKELY}
            if len(fields) == 1 and suggested_by_words(sides.draft) is None:
                return fields.pop() == (attached.side is sides.draft.down)
            vote = suggested_by_words(sides.draft)
    return vote


def _by_shape(sides: Sides, hint: bool | None, h: int | None, uses: int) -> Doubt:
    """Which side the people are on, by the words, and by which way round there are people enough."""
    draft = sides.draft
    rows, columns = (len(side.labels) for side in draft.sides)
    if h is None:
        fits, fits_turned = columns * uses % rows == 0, rows * uses % columns == 0
        is_the_same = fits and rows == columns
    else:
        fits, fits_turned = rows * h <= columns * uses, columns * h <= rows * uses
        is_the_same = h == uses and not _has_rules_for_one_side(sides)

    if is_the_same:
        weight = SURE if hint else IMPLAUSIBLE
    elif hint and (fits_turned or (h is None and not fits)):
        is_clear = h is None or _surely_has_people_down(draft)
        weight = SURE if is_clear else PLAUSIBLE
    elif h is None or hint is False:
        weight = IMPLAUSIBLE
    elif hint:  # three people with two of six jobs each is as good a problem
        weight = IMPLAUSIBLE if uses == 1 and rows * h == columns else PLAUSIBLE
    elif draft.down.is_open and sides.region.source.given.layout is None:  # a found list has no usual way round
        weight = PLAUSIBLE if fits == fits_turned else SURE if fits_turned else IMPLAUSIBLE
    else:
        weight = PLAUSIBLE if rows > columns > 1 and h > uses and not fits else IMPLAUSIBLE

    reason = "The headings, the labels or the numbers of lines say that the people are down the side."
    turned = Candidate.of(f"{_examples(draft.down)} and so on", transpose=True).weighing(weight, reason)
    upright = Candidate.of(f"{_examples(draft.across)} and so on", transpose=False)
    text = "Who are the people?" if h is None else f"Each job takes {h} of the people. Who are the people?"
    return Doubt(draft.area, text, [turned, upright], upright)


def _turned_if(is_turned: bool, reason: str) -> Iterator[Doubt]:
    if is_turned:
        yield Doubt.none(reason, transpose=True)


def _surely_has_people_down(draft: Draft) -> bool:
    """Name in the corner may head jobs too, unless the rows have answers, two names or more particulars."""
    is_by_a_noun = says(draft.down.heading, Meaning.PERSON) or bool(draft.across.heading)
    has_particulars = len(draft.down.label_cells) > 1 or any(holds_emails(a.cells) for a in draft.down.columns)
    are_answers = draft.terms.kind in ("marks", "choices", "times")
    return is_by_a_noun or bool(suggested_by_labels(draft)) or has_particulars or are_answers


def _has_rules_for_one_side(sides: Sides) -> bool:
    options = sides.options
    others = [field for field in FIELDS if field.is_for_each and field not in (H, USES)]
    return bool(options.full_crews or options.even or options.unranked or options.gives(*others))


def _margins_that_tell(sides: Sides) -> Iterator[tuple[bool, str, str]]:
    """For each, whether it puts the people down the side, its place, and what it gives."""
    for side, is_down in zip(sides.draft.sides, (True, False), strict=True):
        if side.are_people is not None:
            yield side.are_people == is_down, str(side.label_cells[0].area), "people" if side.are_people else "jobs"
        for column in side.all_columns:
            is_a_margin = (
                column in side.columns and sides.draft.people_down is None and not _is_a_capacity(column, sides)
            )
            headed = counts_of_margin(column, sides) if is_a_margin else ()
            for field in sides.fields_of(column) or (headed if len(headed) == 1 else ()):
                yield field.of_people == is_down, column.place, field.name


def _by_value(draft: Draft, field: Field, values: Values) -> bool | None:
    """Which side a value is for, by names that only one side has, or by as many values as only one side has lines."""
    if values.names is not None:
        keys = set(map(key_of, values.names))
        down, across = (sum(key_of(label) in keys for label in side.labels) for side in draft.sides)
    elif not values.is_for_all and not values.lost and field.kind in (COUNT, TURN):
        down, across = (int(len(side.labels) == len(values.cells)) for side in draft.sides)
    else:
        return None
    if down == across:
        return False if down else None
    return (down > across) == field.of_people


def _suggested(down: bool | None, across: bool | None) -> bool | None:
    """The orientation that follows from whether each side is of people, if they differ."""
    return None if down == across else down is True or across is False


def _are_people(side: Side) -> bool | None:
    labels = side.labels[:_LABELS_READ]
    if are_weekdays(labels) or all(
        is_dated(label) or is_date(label) or is_time(str(label).partition(" ")[0]) for label in labels
    ):
        return False
    found = {names_people(label) for label in labels}
    return found.pop() if len(found) == 1 else None


def _examples(side: Side) -> str:
    return ", ".join(map(str, side.labels[:2]))
