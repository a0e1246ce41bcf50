"""The one detector of columns: each column about the jobs or the people is placed, put aside, or asked about."""

from collections.abc import Iterator, Sequence

from ...option_values import BLANK
from ...options import Options
from ...text import listed
from ..cells.kinds import key_of, label_of
from ..cells.values import answer_in, has_day, presence_in
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
    ABSENCES,
    AVAILABLE,
    AWAY,
    COUNTS,
    JOB_STATUS,
    LEAVE_STATUS,
    LIMITS_OF_A_PERSON,
    ROLES,
    STATUS,
    TIME_OFF,
    Field,
    H,
)
from ..grid import Column, heads_a_day, pointers_to, possible_keys
from ..headings import period_of, resembles, says_only
from ..layouts import Side
from ..lexicon import Meaning
from ..lines.gathering import columns_in_rules
from ..rules import Sides, owned
from .offers import Offer, is_typical, offers_for
from .open_fields import open_fields
from .rosters import is_a_roster
from .signs import columns_sure_of, days_of_staff, field_of_days, skill_partners
from .worth_asking import must_be_asked

_COLUMNS_OFFERED = 3  # each by itself, in a question about more
_COLUMNS_NAMED = 4


def sure_columns(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Places the columns whose heading and cells leave no doubt."""
    fields = open_fields(sides)
    for field in fields:
        ways = columns_sure_of(sides, field)
        if field.adds_up:
            yield from (_taken(sides, field, way) for way in ways)
        else:
            yield _which(sides, field, ways)
    if AVAILABLE in fields and (days := days_of_staff(sides)) and (field_ := field_of_days(days)):
        settings = tuple((field_.name, column.pointer) for column in days)
        yield Doubt(
            "", "", [Candidate("", settings, SURE, "It has a column for each day, whose cells say who can work.")]
        )
    for partners in skill_partners(sides):
        if partners.is_sure:
            reason = "They name the same things, and a heading says that those are qualifications."
            yield Doubt("", "", [Candidate("", partners.settings, SURE, reason)])


def other_columns(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Asks about the first of the rest that could give any field, together with the columns that are like it."""
    fields, in_rules = open_fields(sides), columns_in_rules(sides) if options.rules else set()
    for side in (sides.jobs, sides.people):
        free = [column for column in sides.free_columns(side) if column.key not in in_rules]
        offers = {column: offers_for(sides, side, column, fields) for column in free}
        asked = [column for column, own in offers.items() if must_be_asked(sides, side, column, own)]
        if asked:
            alike = [column for column in asked if column is asked[0] or _are_alike(asked[0], column, offers)]
            yield _question(sides, side, {column: offers[column] for column in alike})


def words_of_a_status(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Which words leave someone out, where they are not such as Left or Cancelled."""
    out = possible_keys(options.out)
    for values in (values for field in (STATUS, JOB_STATUS, LEAVE_STATUS) for values in owned(sides, field)):
        words = {
            key_of(cell) or BLANK: str(label_of(cell)) or BLANK for cell in values.cells if presence_in(cell) is None
        }
        written = (key_of(cell) for column in values.columns for cell in column.all_cells.cells[:, 0])
        if set(words) <= {BLANK} or not out.isdisjoint([*words, *written, "none"]):
            continue
        in_order = sorted(words.values(), key=lambda word: answer_in(word) is not False)
        candidates = [Candidate.of(f"Those marked “{word}”", out=word) for word in in_order]
        for kept in in_order if len(words) > 2 else ():
            candidates.append(Candidate.of(f"All but “{kept}”", out=[word for word in in_order if word != kept]))
        text = f"Which are left out by {values.place or 'the status'}?"
        yield Doubt(values.place, text, [*candidates, Candidate.of("None of these", out="none")])


def _taken(sides: Sides, field: Field, way: Sequence[Column]) -> Doubt:
    """A roster takes its days off as a matter of course. Any other table takes them too, and says so."""
    yes = _giving(sides, field, way, "Yes")
    if field not in ABSENCES or is_a_roster(sides.options) or sides.options.gives(*ABSENCES):
        return Doubt("", "", [yes])
    no = Candidate.of("No", **{(AWAY if field in TIME_OFF else AVAILABLE).name: "none"})
    return Doubt(way[0].address, f"Does {way[0].place} give {_in_a_sentence(field)}?", [yes, no], usual=yes)


def _which(sides: Sides, field: Field, ways: list[Sequence[Column]]) -> Doubt:
    """Several columns may be headed for a field that takes only one. Those that agree count as one."""
    periods = {period_of(way[0].heading): way for way in ways}
    if field in LIMITS_OF_A_PERSON and len(periods) == len(ways) > 1 and None not in periods:
        shared = periods.pop(Meaning.WEEK, None) or periods.popitem()[1]
        others = pointers_to(way[0] for way in periods.values())
        return Doubt.none("Each heading names its own period.", **{field.name: pointers_to(shared)}, own_limits=others)
    different: dict[object, Sequence[Column]] = {}
    for way in ways:
        is_a_count = field.kind is H.kind
        different.setdefault(tuple(map(key_of, way[0].contents)) if is_a_count else tuple(way), way)
    candidates = [_giving(sides, field, way, listed([column.place for column in way])) for way in different.values()]
    places = listed([way[0].place for way in different.values()])
    text = f"{places} could each give {_in_a_sentence(field)}, and only one can. Which counts?"
    return Doubt(", ".join(way[0].address for way in different.values()), text, candidates)


def _giving(sides: Sides, field: Field, way: Sequence[Column], text: str) -> Candidate:
    settings = [(field.name, pointers_to(way))]
    if field is H and sides.options.choices and way[0].names:
        # A form's jobs are by now in the order in which they were chosen, and h alone would put them in its own.
        settings.append(("column_labels", sides.options.choices))
    return Candidate(text, tuple(settings), PLAUSIBLE, "Its heading and its cells say so.", way[0].names is not None)


def _in_a_sentence(field: Field) -> str:
    return field.words[0].lower() + field.words[1:]


def _are_alike(first: Column, other: Column, offers: dict[Column, list[Offer]]) -> bool:
    """Words and ticks are alike under any heading, and days and numbers under headings of one series."""
    if first.table != other.table:
        return False
    if heads_a_day(first.heading) or heads_a_day(other.heading):
        return heads_a_day(first.heading) and heads_a_day(other.heading)
    if offers[first][0].field is ROLES is offers[other][0].field:
        return True
    if resembles(other.heading, [first.heading]):
        return {offer.field for offer in offers[first]} == {offer.field for offer in offers[other]}
    return not any(
        column.is_numbers or column.holds(has_day) or offers[column][0].is_hinted for column in (first, other)
    )


def _question(sides: Sides, side: Side, offers: dict[Column, list[Offer]]) -> Doubt:
    columns = list(offers)
    first = columns[0]
    nothing = Candidate("Nothing that matters here", tuple(_setting_aside(sides, side, column) for column in columns))
    if len(columns) == 1:
        example = f", such as “{first.example}”" if first.sample else ""
        text = f"What does {first.place} hold{example}?"
        candidates = [Candidate(offer.text, offer.settings) for offer in offers[first]]
    else:
        text = f"What do {listed([column.place for column in columns], _COLUMNS_NAMED)} hold?"
        candidates = list(_for_several(sides, side, offers))
    is_hinted = offers[first][0].is_hinted or first.holds(has_day) or heads_a_day(first.heading)
    likeliest = offers[first][0].field
    is_a_figure = is_typical(first, likeliest) if is_a_roster(sides.options) else likeliest in COUNTS[:2]
    is_likely = is_hinted or (
        first.is_numbers and is_a_figure and first.hint in (None, Meaning.ID) and first.values.min() > 0
    )
    # A form's Rank mostly records a mark, and is no turn.
    is_usual = sides.options.choices and says_only(first.heading, Meaning.RANKS) and len(columns) == 1
    in_order = [*candidates, nothing] if is_likely else [nothing, *candidates]
    return Doubt(first.address, text, in_order, usual=nothing if is_usual else None)


def _for_several(sides: Sides, side: Side, offers: dict[Column, list[Offer]]) -> Iterator[Candidate]:
    """Each field that all of them can give together, and then the fields of the first few, each by itself."""
    columns = list(offers)
    for offer in offers[columns[0]]:
        together = [own for column in columns for own in offers[column] if own.field is offer.field]
        if offer.field.adds_up and len(together) == len(columns):
            settings = dict.fromkeys(setting for own in together for setting in own.settings)
            yield Candidate(offer.field.offer, tuple(settings))
    if heads_a_day(columns[0].heading):
        return
    for column in columns[:_COLUMNS_OFFERED]:
        yield from (Candidate(f"{column}: {offer.text}", offer.settings) for offer in offers[column])
    if len(columns) > _COLUMNS_OFFERED:
        first_few = columns[:_COLUMNS_OFFERED]
        text = f"{listed([*map(str, first_few)])} do not matter. Ask about the others"
        yield Candidate(text, tuple(_setting_aside(sides, side, column) for column in first_few))


def _setting_aside(sides: Sides, side: Side, column: Column) -> tuple[str, str]:
    """A duty's words may still tell it from another of its name. What is said of a person must not be copied."""
    describes = side is sides.jobs and sides.options.layout == "duties" and not column.is_numbers
    return "details" if describes else "leave_out", column.pointer
