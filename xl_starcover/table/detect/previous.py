"""The previous roster: which sheet has it, where it names the people, names that are nearly ours, and its crews."""

from collections import Counter
from collections.abc import Iterator

from ...options import Options
from ...text import listed
from .. import cutoffs
from ..cells.kinds import key_of
from ..decision import PLAUSIBLE, Candidate, Doubt
from ..fields import USES, H
from ..grid import cut
from ..previous import LATEST, Matched
from ..rules import Sides, chosen_reading, edited_rosters, readings_of
from .counts import places_in_all
from .rosters import is_a_roster

_NAMES_SHOWN, _JOBS_SHOWN, _NAMES_OFFERED = 2, 4, 5


def edited_sheet(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A swap may be typed on any sheet of a result that shows the roster. An edited sheet that is named counts."""
    if options.previous is None or (result := (located := readings_of(sides).located).result) is None:
        return
    if not located.is_whole_result and located.grids[0] in result.touched:
        return
    if edited := edited_rosters(sides):
        sheets = {grid.sheet.name: grid for grid in result.in_order}
        names = [one.shape.grid.sheet.name for one in edited]
        candidates = [
            Candidate.of(f"The one on {name}", previous=located.pointer_to(sheets[name])).weighing(
                PLAUSIBLE, "The roster was edited on that sheet."
            )
            for name in names
        ]
        text = f"The sheets {listed(names)} differ about {_jobs_in_dispute(sides, edited)}. Which roster is in force?"
        yield Doubt(names[0], text, candidates)
    elif key_of(options.previous) == LATEST:
        yield Doubt.none("It is the workbook's latest roster for this table.", previous=result.roster.sheet.name)


def _jobs_in_dispute(sides: Sides, rosters: list[Matched]) -> str:
    pairs = [set(one.pairs) for one in rosters]
    rows = sorted({row for row, _ in set.union(*pairs) - set.intersection(*pairs)})
    return listed([str(sides.jobs.labels[row]) for row in rows], _JOBS_SHOWN) if rows else ""


def lines_of_people(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Jobs and people may both be numbered, and a second column of names may be the crew or only its reserves."""
    if options.previous is None or options.previous_people is not None:
        return
    best = chosen_reading(sides)
    rivals = [one for one in readings_of(sides).found if one is best or _is_a_rival(one, best)]
    if not any(one.shape.is_a_list and one.contents < best.contents for one in rivals):
        rivals = [one for one in rivals if one.shape.sign == max(other.shape.sign for other in rivals)]
    rivals.sort(key=lambda one: len(one.shape.people))
    if rivals != [best]:
        grid = best.shape.grid
        candidates = [Candidate.of(_caption(one), previous_people=one.shape.pointer) for one in rivals]
        yield Doubt(grid.qualified(grid.area), "Where does the previous roster name the people?", candidates)


def near_names(sides: Sides, options: Options) -> Iterator[Doubt]:
    if options.previous is None:
        return
    readings, chosen = readings_of(sides), chosen_reading(sides)
    for (key, is_a_person), (name, place, _) in chosen.strangers.items():
        if _is_among(key, *options.gone, *options.leave_out):
            continue
        near = (readings.people if is_a_person else readings.jobs).near(name)
        # In a result of ours that nobody has edited, two names are two people, or two jobs.
        if near and readings.located.result and not edited_rosters(sides):
            names = (m.person if is_a_person else readings.jobs.when_of(m.job).name for m in chosen.shape.mentions)
            own = set(map(key_of, names))
            near = [other for other in near if key_of(other) not in own]
        if near:
            same = [Candidate.of(f"It is {other}", renamed=f"{name}:{other}") for other in near[:_NAMES_OFFERED]]
            text = f"The previous roster has {name}, which the table lacks. Is that {' or '.join(near[:_NAMES_SHOWN])}?"
            yield Doubt(place, text, [*same, Candidate.of(f"No, {name} has gone", gone=name)])


def crews(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Keep the size of the crews without h, since a crew does not shrink because someone is ill."""
    if options.previous is None or options.gives(H) or options.per_pair is not None or not sides.jobs.labels:
        return
    is_for_now = sides.is_timed and options.now is not None and options.given(USES) == (1,)
    if (
        is_a_roster(sides.region.source.given)
        or options.layout == "duties"
        or (is_a_roster(options) and not is_for_now)
    ):
        return
    chosen = chosen_reading(sides)
    sizes = Counter([*(row for row, _ in chosen.pairs), *(gone.row for gone in chosen.gone if gone.row is not None)])
    each, spare = divmod(places_in_all(sides), len(sides.jobs.labels))
    most = max(sizes.values(), default=0)
    is_usual = 2 * list(sizes.values()).count(most) >= len(sizes) > 0
    has_lost_some = any(None in (gone.row, gone.column) for gone in chosen.gone)
    if is_usual and (spare or (has_lost_some and most != each)):
        yield Doubt.none("That is the size of the previous roster's crews.", h=most)
    elif is_for_now and not spare:
        yield Doubt.none("The people divide among the jobs.", h=each)


def _is_among(key: str, *lists: str) -> bool:
    return any(found for _, found in cut(lists, lambda entry: key_of(entry) == key or None))


def _is_a_rival(one: Matched, best: Matched) -> bool:
    shape, other = one.shape, best.shape
    if shape.grid.sheet is not other.grid.sheet or shape.grid.area != other.grid.area or not one.pairs:
        return False
    if shape.grid.flipped != other.grid.flipped:  # a list can be read across too, and then says no more
        return (
            shape.is_marked
            and other.is_marked
            and one.score >= cutoffs.MOSTLY * best.score > 0
            and (one.pairs.keys() != best.pairs.keys())
        )
    if one.pairs.keys() == best.pairs.keys() or shape.people == other.people:
        return False
    return shape.is_a_list or one.score >= cutoffs.MOSTLY * best.score


def _caption(one: Matched) -> str:
    names = dict.fromkeys(str(mention.person).strip() for mention in one.shape.mentions)
    return f"In {one.shape.pointer} ({', '.join(list(names)[:_NAMES_SHOWN])} and so on)"
