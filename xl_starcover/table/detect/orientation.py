"""Which side of a table the people are on."""

from ...solver import StarCoverError
from ..cells.kinds import key_of
from ..draft import JOB_ROLES, PERSON_ROLES, Draft, Side
from ..headings import is_weekday, names_people
from ..questions import Choice
from ..reading import Reading
from ..rules.side_tables import Given
from .edges import is_time
from .margin_questions import MEANINGS


def suggested_by_words(draft: Draft) -> bool | None:
    """Whether the labels or the corner suggest that the people are down the side."""
    sides = draft.down, draft.across
    for down, across in (map(_are_people, sides), (names_people(side.heading) for side in sides)):
        if down != across:
            return down is True or across is False
    return None


def settled_orientation(draft: Draft, given: dict[str, Given], reading: Reading) -> bool | None:
    """Whether the people are down the side, where the layout, an option or a margin leaves no doubt."""
    told = reading.options.transpose if draft.people_down is None else draft.people_down
    votes: list[tuple[bool, str, str]] = []
    for side, is_down in ((draft.down, True), (draft.across, False)):
        for margin in side.margins:
            if margin.role in (*JOB_ROLES, *PERSON_ROLES):
                votes.append(((margin.role in PERSON_ROLES) == is_down, margin.place, margin.role))
    if told is None and votes:
        told = votes[0][0]
    for vote, place, role in votes:
        if vote != told:
            raise StarCoverError(
                f"{place} looks like {role}, but lies on the wrong edge. Switch the option transpose, or set keep or "
                "leave_out to it: h counts the people on one job, and uses the jobs of one person."
            )
    if told is None:
        told = next((vote for vote in (_vote(draft, *entry) for entry in given.items()) if vote is not None), None)
    if told and not reading.options.transpose and draft.people_down is None:
        reading.assume()
    return told


def likely_orientation(draft: Draft, given: dict[str, Given], reading: Reading) -> bool:
    """The rows are the jobs, unless the table says otherwise. It asks only where that changes the answer."""
    options, hint = reading.options, suggested_by_words(draft)
    limits = [any(margin.role == "limit" for margin in side.margins) for side in (draft.down, draft.across)]
    if any(limits):
        return _by_capacities(draft, limits, hint, given, reading)
    rows, columns = len(draft.down.labels), len(draft.across.labels)
    h, uses = given["h"], given["uses"] or 1
    if not isinstance(uses, int) or not isinstance(h, int | None):
        return False
    if h is None:
        is_turned = bool(hint) and (columns * uses % rows > 0 or (not reading.is_plain and rows * uses % columns == 0))
        reading.is_plain &= not is_turned
        return is_turned
    is_one_sided = (
        options.full_crews
        or options.even
        or options.unranked
        or options.kinds
        or any(given[r] for r in given if r not in ("h", "uses"))
    )
    if h == uses and not is_one_sided:
        return bool(hint) and not reading.is_plain
    fits, fits_turned = rows * h <= columns * uses, columns * h <= rows * uses
    if not reading.is_plain and fits_turned and (hint or (hint is None and draft.down.is_open and not fits)):
        return True
    if hint is None:
        is_a_list_either_way = draft.down.is_open and not reading.is_plain and fits == fits_turned
        is_in_doubt = is_a_list_either_way or (rows > columns > 1 and h > uses and not fits)
    else:  # three people with two of six jobs each is as good a problem
        is_in_doubt = hint and not (uses == 1 and rows * h == columns)
    if is_in_doubt:
        examples = [", ".join(map(str, side.labels[:2])) for side in (draft.down, draft.across)]
        answers = [Choice.of(f"{names} and so on", transpose=not place) for place, names in enumerate(examples)]
        reading.ask(draft.area, f"Each job takes {h} of the people. Who are the people?", answers)
    return False


def _by_capacities(
    draft: Draft, limits: list[bool], hint: bool | None, given: dict[str, Given], reading: Reading
) -> bool:
    """A margin headed Capacity is h beside the jobs, and uses beside the people."""
    if limits == [True, False]:
        if hint and given["h"] is not None and given["uses"] is None:
            margin = next(margin for margin in draft.down.margins if margin.role == "limit")
            answers = [
                Choice.of(MEANINGS["uses"], uses=margin.pointer),
                Choice.of("Leave it out", leave_out=margin.pointer),
            ]
            reading.ask(margin.cells.area, f"You gave h, so what does {margin.heading} hold?", answers)
        return False
    reading.assume()
    return hint if hint is not None else limits == [False, True] and given["h"] is None


def _are_people(side: Side) -> bool | None:
    labels = side.labels[:6]
    if all(is_weekday(label) or is_time(str(label).partition(" ")[0]) for label in labels):
        return False
    found = {names_people(label) for label in labels}
    return found.pop() if len(found) == 1 else None


def _vote(draft: Draft, role: str, value: Given) -> bool | None:
    """Names that only one side has, or as many numbers as only one side has lines."""
    if isinstance(value, dict) and role != "group_limit":
        down, across = (sum(key_of(label) in value for label in side.labels) for side in (draft.down, draft.across))
    elif isinstance(value, list) and role != "group_limit":
        down, across = (int(len(side.labels) == len(value)) for side in (draft.down, draft.across))
    else:
        return None
    if down == across:
        return False if down else None
    return (down > across) == (role in PERSON_ROLES)
