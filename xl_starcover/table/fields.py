"""Each thing that a line can be, other than wages: its side, its values, its headings and its answer to a question."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import TypeAlias

from ..option_values import Reference
from ..options import Options
from ..solver import LARGEST_COUNT
from .headings import says, says_only, spaced, terms_of
from .lexicon import Meaning, Term

# The meaning of each word of a heading, less any "of" and any tail such as "per day". None is any plural.
Pattern: TypeAlias = tuple[Meaning | None, ...]


class Values(Enum):
    COUNTS = auto()
    NAMES = auto()
    TURNS = auto()  # numbers or dates that put people in order
    CELLS = auto()  # times, days, amounts or lists, which their rule reads for itself


@dataclass(frozen=True, eq=False)
class Role:
    """One with a side is an option, which may point at a line or another table."""

    name: str
    of_people: bool | None = None  # or else of jobs; None for what goes with either side
    values: Values = Values.COUNTS
    answer: str = ""  # how a question offers it
    headings: tuple[Pattern, ...] = ()  # those that are taken at their word
    hints: tuple[Meaning, ...] = ()  # what speaks for a column of another table
    bound: "Role | None" = None  # MOST or LEAST, where a line of that role gives this one on its side
    is_for_each: bool = True  # it has an entry for each job or person, and so may tell which side is which
    blank: int | None = None  # what an empty cell counts as; None refuses it
    unnamed: int | None = None  # for a label that is left out; None if each must be there

    def __str__(self) -> str:
        return self.name

    def value_in(self, options: Options) -> object:
        return getattr(options, self.name)

    def reference_in(self, options: Options) -> Reference | None:
        return next((value for value in self.values_in(options) if isinstance(value, Reference)), None)

    def values_in(self, options: Options) -> tuple[object, ...]:
        """All that were given, of an option that adds up."""
        value = self.value_in(options)
        return value if isinstance(value, tuple) else () if value is None else (value,)

    def is_declined_in(self, options: Options) -> bool:
        reference = self.reference_in(options)
        return (
            self.values is not Values.COUNTS and reference is not None and reference.text.casefold() in ("none", "no")
        )


def _with_noun_and_need(meaning: Meaning) -> tuple[Pattern, ...]:
    """As in Crew, Bus crew, Crew needed and Crew (h)."""
    openings: list[Pattern] = [(), (Meaning.LABEL,), (Meaning.FILLER,), (Meaning.MOST,)]
    endings: list[Pattern] = [(), (Meaning.NEEDED,), (Meaning.CREW,)]
    return tuple((*opening, meaning, *ending) for opening in openings for ending in endings)


TOTALS = Role("totals")
NOTES = Role("notes", headings=((Meaning.NOTES,),))
MOST = Role("limit", headings=(*_with_noun_and_need(Meaning.CAPACITY), (Meaning.CAPACITY, Meaning.JOB)))
LEAST = Role("minimum")

H = Role(
    "h",
    of_people=False,
    answer="How many people each job takes",
    headings=(
        *_with_noun_and_need(Meaning.CREW),
        (Meaning.PERSON, Meaning.NEEDED),
        (None, Meaning.NEEDED),
        *(
            (opening, Meaning.PERSON, *ending)
            for opening in (Meaning.MOST, Meaning.HOW_MANY, Meaning.NEEDED)
            for ending in ((), (Meaning.NEEDED,))
        ),
    ),
    hints=(Meaning.MOST, Meaning.DEMAND),
    bound=MOST,
)
USES = Role(
    "uses",
    of_people=True,
    answer="How many jobs each person may take",
    headings=((Meaning.USES,), (Meaning.MOST, Meaning.JOB), (Meaning.MOST, Meaning.LOAD), (Meaning.LOAD, Meaning.MOST)),
    hints=(Meaning.MOST, Meaning.SUPPLY),
    bound=MOST,
    unnamed=1,
)
AT_LEAST = Role(
    "at_least",
    of_people=False,
    answer="How many people each job needs at least",
    headings=((Meaning.LEAST_CREW,), (Meaning.LEAST, Meaning.CREW), (Meaning.LEAST, Meaning.PERSON)),
    hints=(Meaning.LEAST,),
    bound=LEAST,
    blank=0,
    unnamed=0,
)
USES_AT_LEAST = Role(
    "uses_at_least",
    of_people=True,
    answer="How many jobs each person gets at least",
    headings=((Meaning.USES, Meaning.LEAST), (Meaning.LEAST, Meaning.JOB), (Meaning.LEAST, Meaning.LOAD)),
    hints=(Meaning.LEAST,),
    bound=LEAST,
    blank=0,
    unnamed=0,
)
GROUPS = Role("groups", of_people=False, values=Values.NAMES)
GROUP_LIMIT = Role("group_limit", of_people=False, hints=(Meaning.MOST,), is_for_each=False)
SLOTS = Role("slots", of_people=False, values=Values.NAMES)
SLOT_LIMIT = Role("slot_limit", hints=(Meaning.MOST,), is_for_each=False)
KINDS = Role("kinds", of_people=True, values=Values.NAMES)
KIND_AT_LEAST = Role("kind_at_least", of_people=False, hints=(Meaning.LEAST,), is_for_each=False, blank=0, unnamed=0)
KIND_AT_MOST = Role(
    "kind_at_most",
    of_people=False,
    hints=(Meaning.MOST,),
    is_for_each=False,
    blank=LARGEST_COUNT,
    unnamed=LARGEST_COUNT,
)
PRIORITY = Role("priority", of_people=True, values=Values.TURNS, hints=(Meaning.TURN,))

COUNTS = (H, USES, AT_LEAST, USES_AT_LEAST)  # those that a heading can give, and that a question offers
RULES = (
    H,
    AT_LEAST,
    USES,
    USES_AT_LEAST,
    GROUPS,
    GROUP_LIMIT,
    SLOTS,
    SLOT_LIMIT,
    KINDS,
    KIND_AT_LEAST,
    KIND_AT_MOST,
    PRIORITY,
)

STARTS = Role("starts", False, Values.CELLS, "When each job starts")
ENDS = Role("ends", False, Values.CELLS, "When each job ends")
DATES = Role("dates", False, Values.CELLS, "The day of each job")
HOURS = Role("hours", False, Values.CELLS, "How long each job is")
NEEDS = Role("needs", False, Values.CELLS, "What each job needs")
MAX_HOURS = Role("max_hours", True, Values.CELLS, "The most hours of each person")
MIN_HOURS = Role("min_hours", True, Values.CELLS, "The hours that each person gets at least")
RATES = Role("rates", True, Values.CELLS, "Each person's pay for an hour")
SKILLS = Role("skills", True, Values.CELLS, "What each person is qualified for")
AWAY = Role("away", True, Values.CELLS, "The days on which each person cannot work")
AVAILABLE = Role("available", True, Values.CELLS, "The only days on which each person can work")
STAFF = Role("staff", values=Values.CELLS)
ROSTER = (STARTS, ENDS, DATES, HOURS, NEEDS, MAX_HOURS, MIN_HOURS, RATES, SKILLS, AWAY, AVAILABLE)
HOURS_AND_RATES = (MAX_HOURS, MIN_HOURS, RATES)  # these take one for all with exceptions, as in 48, Bo:20
POINTING = (*RULES, *ROSTER)  # all whose option may point at a line
_BESIDE_A_TOTAL = {Meaning.FILLER, Meaning.LABEL, Meaning.OF, Meaning.PER}


def role_of(label: object) -> Role | None:
    """The role of a line whose heading is taken at its word."""
    # Most labels end in a number and no role does, which spares a wide table the lexicon.
    return None if not isinstance(label, str) or label[-1:].isdigit() else _role_of(label)


def roster_roles_of(label: object) -> frozenset[Role]:
    """What a line under this heading would give a roster, on either side, if its cells are of that kind."""
    return _roster_roles_of(label) if isinstance(label, str) and not label[-1:].isdigit() else frozenset()


def period_of(heading: object) -> Meaning | None:
    """DAY, WEEK or MONTH, for a limit such as "Max hours per week"; TOTAL for one that is for the whole plan."""
    periods = (Meaning.WEEK, Meaning.MONTH, Meaning.DAY, Meaning.DAILY, Meaning.TOTAL)
    found = next((period for period in periods if says(spaced(heading), period)), None)
    return Meaning.DAY if found is Meaning.DAILY else found


@lru_cache(maxsize=1 << 14)
def _roster_roles_of(label: str) -> frozenset[Role]:
    label = str(spaced(label))
    said = {meaning for term in terms_of(label) for meaning in term.meanings}
    if not said:
        return frozenset()
    ends_in_hours = Meaning.HOURS in terms_of(label)[-1].meanings and not said & {Meaning.MOST, Meaning.LEAST}
    is_per_hour = ends_in_hours and ("/" in label or Meaning.PER in said) and not period_of(label)
    is_pay = is_per_hour or bool(said & {Meaning.RATE, Meaning.WAGES})
    is_hours = not is_pay and bool(said & {Meaning.HOURS, Meaning.LENGTH, Meaning.MINUTES})
    is_limit = is_hours and Meaning.HOURS in said
    is_most = is_limit and bool(said & {Meaning.MOST, Meaning.SUPPLY, Meaning.CAPACITY}) and Meaning.LEAST not in said
    is_least = is_limit and not is_most and bool(said & {Meaning.LEAST, Meaning.CONTRACT})
    is_away = bool(said & {Meaning.AWAY, Meaning.NEGATIVE})
    is_other = is_away or is_hours or is_pay or said & {Meaning.MOST, Meaning.LEAST}
    found = {
        STARTS: Meaning.START in said and not said & {Meaning.END, Meaning.AVAILABLE},
        ENDS: Meaning.END in said and not said & {Meaning.START, Meaning.AVAILABLE},
        DATES: (Meaning.DATE in said and not is_other) or says_only(label, Meaning.WEEK),
        HOURS: is_hours and not (is_most or is_least) and (Meaning.LEAST not in said or Meaning.LENGTH in said),
        NEEDS: bool(said & {Meaning.SKILL, Meaning.NEEDED}),
        MAX_HOURS: is_most,
        MIN_HOURS: is_least,
        RATES: is_pay,
        SKILLS: Meaning.SKILL in said,
        AWAY: is_away,
        AVAILABLE: Meaning.AVAILABLE in said and not is_away,
    }
    return frozenset(role for role, is_so in found.items() if is_so)


@lru_cache(maxsize=1 << 14)
def _role_of(label: str) -> Role | None:
    terms = terms_of(label)
    if not any(term.meanings for term in terms):
        return None
    rest = [term for term in terms if not term.meanings & _BESIDE_A_TOTAL]
    if len(rest) == 1 and rest[0].meanings & {Meaning.TOTAL, Meaning.AVERAGE}:
        return TOTALS
    telling = _telling(terms)
    return next((r for r in (NOTES, MOST, *COUNTS) if any(_fits(pattern, telling) for pattern in r.headings)), None)


def _telling(terms: tuple[Term, ...]) -> list[Term]:
    """Those that tell a role: "Max shifts" of "Max number of shifts per week"."""
    if len(terms) > 2 and Meaning.PER in terms[-2].meanings:
        terms = terms[:-2]
    telling = [
        term for place, term in enumerate(terms) if Meaning.OF not in term.meanings or place in (0, len(terms) - 1)
    ]
    is_bound = len(telling) > 2 and telling[0].meanings & {Meaning.MOST, Meaning.LEAST}
    return [telling[0], *telling[2:]] if is_bound and telling[1].meanings & {Meaning.HOW_MANY, Meaning.ID} else telling


def _fits(pattern: Pattern, terms: list[Term]) -> bool:
    def means(meaning: Meaning | None, term: Term) -> bool:
        is_plural = term.text.endswith("s") and not term.meanings & {Meaning.MEASURE, Meaning.UNCOUNTED}
        return is_plural if meaning is None else meaning in term.meanings

    return len(pattern) == len(terms) and all(map(means, pattern, terms))
