"""Every field: each thing that a column can say about the jobs or the people, declared once.

A field's option, its help, its answer to a question and its entry on Setup all come from its declaration. Its
headings are meanings of the lexicon, and a file of `rules/` puts its values to use.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, TypeGuard

from ..option_values import Reference, counts, for_each, kind_counts
from ..solver import LARGEST_COUNT
from .cells import values
from .cells.clock import hours_in, times_in
from .cells.kinds import key_of
from .headings import (
    HeadingTest,
    could_be_a_name,
    either,
    is_per_hour,
    is_remark,
    is_total,
    never,
    saying,
    says_only,
    spelt,
)
from .lexicon import Meaning as M

REFUSED = object()  # as the meaning of a blank
_SHORTEST_BREAK = 10  # minutes


class Kind(NamedTuple):
    """A kind of value."""

    parse: Callable[[object], object]  # of one cell, giving None if it is of another kind
    wanted: str  # as a refusal says it
    typed: Callable[[str], Any] = for_each  # of an option's text


def _time_or_day(cell: object) -> object:
    return times_in(cell) or (cell if values.is_day(cell) else None)


def _some_days(cell: object) -> object:
    return cell if values.has_day(cell) else None


def _day_or_its_number(cell: object) -> object:
    return _some_days(cell) or values.any_days_in(cell)


def _days_or_hours(cell: object) -> object:
    return _some_days(cell) or values.spans_in(cell) or values.word_in(cell)


def _weight(cell: object) -> object:
    return cell if key_of(cell) in ("low", "medium", "high", "must") else values.amount_in(cell)


def _break(cell: object) -> float | None:
    """A break's length in hours. A bare number from 10 up is minutes."""
    if spans := values.spans_in(cell):
        return sum(((span.end or 0) - span.start) % 24 for span in spans)
    number = values.count_in(cell)
    return number / 60 if number and number >= _SHORTEST_BREAK else hours_in(cell)


COUNT = Kind(values.count_in, "a whole number from 0 up", counts)
COUNT_BY_KIND = COUNT._replace(typed=kind_counts)
TURN = Kind(values.turn_in, "a number or a date for each person, such as 3 or 2019-04-30", counts)
NAME = Kind(values.name_in, "a name", Reference)
WORDS = Kind(values.word_in, "a name, or several with commas between them")
AMOUNT = Kind(values.amount_in, "a number from 0")
LENGTH = Kind(hours_in, "a number of hours, such as 7.5 or 7:30")
BREAK = Kind(_break, "such as 0:30, 30 min or 12:00-12:30")
TIME = Kind(_time_or_day, "such as 06:30, 6:30 pm or 25:10, or one span such as 06:00-14:00")
DAYS = Kind(_some_days, "dates, weekdays or spans of them, such as 2027-03-02, Tue or Sat-Sun")
WISH = Kind(_days_or_hours, "days, hours or names of jobs")
WEIGHT = Kind(_weight, "low, medium, high or a number")
ANSWER = Kind(values.answer_in, "yes or no")


@dataclass(frozen=True, eq=False)
class Field:
    name: str  # of its option
    of_people: bool  # or else of jobs
    kind: Kind
    words: str  # that offer it
    example: str = ""  # of a value that may be typed instead of a heading
    headed: HeadingTest = never  # a heading that is taken at its word
    hinted: HeadingTest = never  # one that only speaks for it
    proof: Callable[[object], bool] | None = None  # cells that need no heading
    typical: tuple[float, float] | None = None  # its usual numbers, which put it early among the answers
    blank: object = REFUSED  # what an empty cell counts as
    unnamed: object = REFUSED  # what a job or a person counts as whom the values do not name
    adds_up: bool = False  # several columns may give it together
    is_for_each: bool = True  # job or person; or else it is for each group, slot or kind
    has_a_rule: bool = True  # without one, a column of it is refused

    def __str__(self) -> str:
        return self.name

    @property
    def offer(self) -> str:
        return self.words if self.has_a_rule else f"{self.words} (no rule can use it yet)"


FIELDS: list[Field] = []  # where a column fits two, the earlier counts


def _of_jobs(name: str, kind: Kind, words: str, example: str = "", **more: Any) -> Field:
    FIELDS.append(Field(name, False, kind, words, example, **more))
    return FIELDS[-1]


def _of_people(name: str, kind: Kind, words: str, example: str = "", **more: Any) -> Field:
    more = {"blank": None, "unnamed": None, **more}
    FIELDS.append(Field(name, True, kind, words, example, **more))
    return FIELDS[-1]


def _with_noun_and_need(meaning: M) -> HeadingTest:
    """A test for headings such as Crew, Bus crew, Crew needed and Crew (h)."""
    openings, endings = [(), (M.LABEL,), (M.FILLER,), (M.MOST,)], [(), (M.NEEDED,), (M.CREW,)]
    return spelt(*((*opening, meaning, *ending) for opening in openings for ending in endings))


_CAPACITY = either(_with_noun_and_need(M.CAPACITY), spelt((M.CAPACITY, M.JOB), (M.MOST,)))
_HOW_MANY_PEOPLE = spelt(
    *((opening, M.PERSON, *ending) for opening in (M.MOST, M.HOW_MANY, M.NEEDED) for ending in ((), (M.NEEDED,))),
    (M.PERSON, M.NEEDED),
    (None, M.NEEDED),
)
_PAY = {M.RATE, M.WAGES}
_TIME = {M.HOURS, M.MINUTES}
_PERIODS = {M.DAY, M.DAILY, M.WEEK, M.FORTNIGHT, M.MONTH, M.TOTAL}
_OF_A_LIMIT = {*_TIME, *_PERIODS, M.MOST, M.LEAST, M.CAPACITY, M.AVAILABLE, M.CONTRACT, M.ID, M.HOW_MANY, M.PERSON}
_BOUNDS = {M.MOST, M.LEAST, M.SUPPLY, M.CONTRACT}
_ABSENCE = {M.AWAY, M.NEGATIVE}
_NO_PLAIN_DAYS = {M.START, M.END, M.RETURN, M.WISH, M.HOURS}
_HOURS_OF_A_PERSON = saying({M.HOURS}, but_not={*_PAY, M.REST}, unless=is_per_hour)

# fmt: off
H = _of_jobs(
    "h", COUNT, "How many people each job takes", "2, or North:1, South:3",
    headed=either(_with_noun_and_need(M.CREW), _HOW_MANY_PEOPLE, _CAPACITY),
    hinted=saying({M.MOST, M.ROOM, M.DEMAND}, but_not={M.LEAST, *_TIME}), typical=(1, 5),
)
AT_LEAST = _of_jobs(
    "at_least", COUNT, "How many people each job needs at least", "1",
    headed=spelt((M.LEAST_CREW,), (M.LEAST, M.CREW), (M.LEAST, M.PERSON), (M.LEAST,)),
    hinted=saying({M.LEAST}, but_not={M.HOURS}), blank=0, unnamed=0,
)
USES = _of_people(
    "uses", COUNT, "How many jobs each person may take", "5",
    headed=either(spelt((M.USES,), (M.MOST, M.JOB), (M.MOST, M.LOAD), (M.LOAD, M.MOST)), _CAPACITY),
    hinted=saying({M.MOST, M.ROOM, M.SUPPLY, M.HOW_MANY}, but_not={M.LEAST, M.HOURS}), typical=(1, 7),
    blank=REFUSED, unnamed=1,
)
USES_AT_LEAST = _of_people(
    "uses_at_least", COUNT, "How many jobs each person gets at least", "1",
    headed=spelt((M.USES, M.LEAST), (M.LEAST, M.JOB), (M.LEAST, M.LOAD), (M.LEAST,)),
    hinted=saying({M.LEAST}, but_not={M.HOURS, M.REST}), blank=0, unnamed=0,
)
ROLES = _of_jobs(
    "roles", COUNT, "How many people of the role in its heading are needed", adds_up=True, blank=0,
)
GROUPS = _of_jobs("groups", NAME, "Each job's group, such as its supervisor", blank=None, unnamed=None)
GROUP_LIMIT = _of_jobs(
    "group_limit", COUNT, "How many places the jobs of one group may fill together", "3, or Lee:2, Wu:4",
    hinted=saying({M.MOST, M.ROOM, M.CREW}), is_for_each=False,
)
SLOTS = _of_jobs("slots", NAME, "Each job's slot, in which a person takes one job", blank=None, unnamed=None)
SLOT_LIMIT = _of_jobs(
    "slot_limit", COUNT, "The most jobs that one person takes in a slot", "2, or Night:2",
    hinted=saying({M.MOST, M.ROOM}), unnamed=None, is_for_each=False,
)
KINDS = _of_people("kinds", NAME, "Each person's kind, such as their grade")
KIND_AT_LEAST = _of_jobs(
    "kind_at_least", COUNT_BY_KIND, "How many places on each job are kept for a kind", "Senior:1",
    hinted=saying({M.LEAST}), blank=0, unnamed=0, is_for_each=False,
)
KIND_AT_MOST = _of_jobs(
    "kind_at_most", COUNT_BY_KIND, "The most people of a kind on each job", "Trainee:1",
    hinted=saying({M.MOST, M.ROOM}), blank=LARGEST_COUNT, unnamed=LARGEST_COUNT, is_for_each=False,
)
STARTS = _of_jobs(
    "starts", TIME, "When each job starts", "06:00-14:00",
    headed=saying({M.START}, but_not={M.END, M.AVAILABLE, M.BREAK}), proof=values.is_span,
)
ENDS = _of_jobs("ends", TIME, "When each job ends", headed=saying({M.END}, but_not={M.START, M.AVAILABLE, M.BREAK}))
DATES = _of_jobs(
    "dates", DAYS._replace(parse=_day_or_its_number), "The day of each job",
    headed=either(saying({M.DATE}, but_not={*_ABSENCE, *_PAY, *_TIME, M.LENGTH, M.MOST, M.LEAST}), spelt((M.WEEK,))),
    proof=values.is_day,
)
HOURS = _of_jobs(
    "hours", LENGTH, "How long each job is", "8",
    headed=either(
        saying({*_TIME, M.LENGTH}, but_not={*_PAY, *_BOUNDS, M.BREAK, M.REST}, unless=is_per_hour),
        saying({M.LENGTH}, but_not={M.BREAK, M.REST, M.MOST}),
    ),
    typical=(4, 13),
)
BREAKS = _of_jobs(
    "breaks", BREAK, "Each job's unpaid break", "0:30",
    headed=saying({M.BREAK}, {M.UNPAID}, but_not={M.START, M.END}), hinted=saying({M.BREAK}), blank=0, unnamed=0,
)
NEEDS = _of_jobs(
    "needs", WORDS, "What each job needs, such as a licence",
    headed=saying({M.SKILL, M.NEEDED}), blank=None, unnamed=None, adds_up=True,
)
TAKEN_BY = _of_jobs("taken_by", WORDS, "Who must keep each job", blank=None, unnamed=None, adds_up=True)
JOB_STATUS = _of_jobs(
    "job_status", WORDS, "Whether each job takes place, or is left out", hinted=saying({M.STATUS}), blank=None,
)
RATES = _of_people(
    "rates", AMOUNT, "Each person's pay for an hour", "20",
    headed=either(saying({M.RATE}, but_not={*_PERIODS, M.JOB, M.OVERTIME}), is_per_hour),
    hinted=saying(_PAY, but_not={M.OVERTIME}), typical=(10, 30), blank=REFUSED, unnamed=REFUSED,
)
JOB_RATES = _of_people(
    "job_rates", AMOUNT, "Each person's pay for a job, however long it is",
    hinted=saying(_PAY, but_not={M.OVERTIME}), typical=(60, 1000), blank=REFUSED, unnamed=REFUSED,
)
MAX_HOURS = _of_people(
    "max_hours", LENGTH, "The most hours of each person", "48, or Ann:30",
    headed=saying(_TIME, {M.MOST, M.SUPPLY, M.CAPACITY}, but_not={M.LEAST}, only=_OF_A_LIMIT, unless=is_per_hour),
    hinted=_HOURS_OF_A_PERSON, typical=(24, 60),
)
MIN_HOURS = _of_people(
    "min_hours", LENGTH, "The hours that each person gets at least", "30",
    headed=saying({M.HOURS}, {M.LEAST}, only=_OF_A_LIMIT), hinted=_HOURS_OF_A_PERSON,
)
EXACT_HOURS = _of_people(
    "exact_hours", LENGTH, "The hours to aim at: both the least and the most", hinted=_HOURS_OF_A_PERSON,
)
AWAY = _of_people(
    "away", DAYS, "The days on which each person cannot work", "Ann:2027-03-02, Bo:Sat-Sun",
    headed=saying(_ABSENCE, but_not=_NO_PLAIN_DAYS), hinted=saying(_ABSENCE), adds_up=True,
)
AWAY_FROM = _of_people(
    "away_from", TIME, "The first day of an absence",
    headed=saying(_ABSENCE, {M.START}, but_not={M.END, M.WISH}), hinted=saying({M.START}), adds_up=True,
)
AWAY_UNTIL = _of_people(
    "away_until", TIME, "The last day of an absence",
    headed=saying(_ABSENCE, {M.END}, but_not={M.START, M.RETURN, M.WISH}), hinted=saying({M.END}), adds_up=True,
)
BACK_ON = _of_people(
    "back_on", TIME, "The first day back after an absence",
    headed=saying(_ABSENCE, {M.RETURN}), hinted=saying({M.RETURN}), adds_up=True,
)
LEAVE_STATUS = _of_people("leave_status", WORDS, "Whether each absence in the list holds", adds_up=True)
AVAILABLE = _of_people(
    "available", DAYS, "The only days on which each person can work", "Ann:Mon-Wed",
    headed=saying({M.AVAILABLE}, but_not={*_ABSENCE, *_NO_PLAIN_DAYS}), adds_up=True,
)
AVAILABLE_FROM = _of_people(
    "available_from", TIME, "From when each person can work",
    headed=saying({M.AVAILABLE, M.CONTRACT, M.WEEKDAY}, {M.START}, but_not={*_ABSENCE, M.END, M.WISH}),
    hinted=saying({M.START}), adds_up=True,
)
AVAILABLE_UNTIL = _of_people(
    "available_until", TIME, "Until when each person can work",
    headed=saying({M.AVAILABLE, M.CONTRACT, M.WEEKDAY}, {M.END}, but_not={*_ABSENCE, M.START, M.WISH}),
    hinted=saying({M.END}), adds_up=True,
)
SKILLS = _of_people(
    "skills", WORDS, "What each person is qualified for", headed=saying({M.SKILL}, but_not={M.NEGATIVE}), adds_up=True,
)
STATUS = _of_people(
    "status", WORDS, "Whether each person still works here, or is left out",
    hinted=either(saying({M.STATUS, M.AWAY, M.AVAILABLE}), lambda heading: values.presence_in(heading) is not None),
)
PRIORITY = _of_people(
    "priority", TURN, "The order in which people choose: the lowest or earliest first", "Ann, Bo, Cy",
    hinted=saying({M.TURN}, but_not={M.BIRTH}),
)
SENIORITY = _of_people(
    "seniority", COUNT._replace(parse=values.amount_in, wanted=AMOUNT.wanted),
    "The order in which people choose: the highest number first", hinted=saying({M.TURN}, {M.MEASURE}),
)

REQUESTS = _of_people(
    "requests", WISH, "Wishes, which may be refused", "Ann:2027-03-06, Bo:no nights",
    headed=saying({M.WISH}, but_not={M.LEAVE}), hinted=saying({M.WISH}), adds_up=True,
)
REQUEST_WEIGHTS = _of_people("request_weights", WEIGHT, "How much each wish in the list weighs", adds_up=True)
NIGHTS = _of_people(
    "nights", ANSWER, "Who works nights", headed=saying({M.NIGHT}, but_not={*_BOUNDS, *_PAY, M.WISH, M.REST}),
    hinted=saying({M.NIGHT}),
)
OWN_LIMITS = _of_people(
    "own_limits", LENGTH, "Each person's own limit on what the heading names", adds_up=True,
    headed=either(saying({M.REST}, but_not={M.DATE}), saying({M.MOST, M.LEAST}, {M.NIGHT, M.PATTERN}, but_not=_PAY)),
)

LEAVE_HOURS = _of_people(
    "leave_hours", LENGTH, "The hours that leave counts for", "Ann:16",
    headed=saying(_ABSENCE, {M.HOURS}), adds_up=True,
)
OVERTIME_RATES = _of_people(
    "overtime_rates", AMOUNT, "Each person's pay for an hour past their contract", "1.5",
    headed=saying({M.OVERTIME}, _PAY), hinted=saying({M.OVERTIME}),
)
RUNS_FROM = _of_jobs("runs_from", DAYS, "The first date of a duty that runs every week", blank=None, unnamed=None)
RUNS_UNTIL = _of_jobs("runs_until", DAYS, "The last date of a duty that runs every week", blank=None, unnamed=None)
OTHER_RULE = _of_people("other_rule", WORDS, "Another rule", adds_up=True, has_a_rule=False)
# fmt: on

BY_NAME = {field.name: field for field in FIELDS}
COUNTS = (H, USES, AT_LEAST, USES_AT_LEAST)
LIMITS_OF_HOURS = (MAX_HOURS, MIN_HOURS, EXACT_HOURS)
LIMITS_OF_A_PERSON = (*LIMITS_OF_HOURS, USES, USES_AT_LEAST)
TIME_OFF, TIME_ON = (AWAY, AWAY_FROM, AWAY_UNTIL, BACK_ON), (AVAILABLE, AVAILABLE_FROM, AVAILABLE_UNTIL)
ABSENCES = (*TIME_OFF, *TIME_ON)
# These tell a list of duties, or of staff, from a table of wages.
OF_DUTIES = (STARTS, ENDS, DATES, HOURS, NEEDS)
OF_STAFF = (RATES, MAX_HOURS, MIN_HOURS, AWAY, AVAILABLE, SKILLS)
# Among a roster's wages, a line under the heading of one of these is no person and no job.
BESIDE_WAGES = (*OF_DUTIES, *OF_STAFF, BREAKS)


def counts_headed(label: object) -> tuple[Field, ...]:
    """The counts that a line under this heading gives, even among wages. A capacity is h or uses, by its side."""
    return _counts_headed(label) if _may_be_a_heading(label) else ()


def heads_a_figure(label: object) -> bool:
    """Whether a heading is that of a field of amounts, lengths or turns, such as Pay per shift."""
    if not _may_be_a_heading(label):
        return False
    of_figures = [field for field in FIELDS if field.kind in (AMOUNT, LENGTH, BREAK, TURN)]
    is_hinted = any(field.hinted(label) for field in of_figures) and not could_be_a_name(label)
    return is_hinted or any(field.headed(label) for field in of_figures if field is not RATES)


def roster_fields_headed(label: object) -> frozenset[Field]:
    """What a line under this heading may give a roster, on either side, if its cells are of that kind."""
    return _roster_fields_headed(label) if _may_be_a_heading(label) else frozenset()


def heads_a_margin(label: object) -> bool:
    """Whether a line under this heading holds counts, totals or remarks, and no wages."""
    return is_total(label) or is_remark(label) or bool(counts_headed(label))


def _may_be_a_heading(label: object) -> TypeGuard[str]:
    """Most labels end in a number and no heading does, which spares a wide table the lexicon."""
    return isinstance(label, str) and not label[-1:].isdigit()


@lru_cache(maxsize=1 << 14)
def _counts_headed(label: str) -> tuple[Field, ...]:
    is_also_a_name = says_only(label, M.MOST, M.LEAST) and not says_only(label, M.LEAST_CREW)  # as Max is
    found = () if is_also_a_name or is_total(label) else tuple(field for field in COUNTS if field.headed(label))
    return (AT_LEAST,) if AT_LEAST in found else found


@lru_cache(maxsize=1 << 14)
def _roster_fields_headed(label: str) -> frozenset[Field]:
    if values.is_span(label):  # such as Day 1, 7am-3pm
        return frozenset()
    return frozenset(field for field in BESIDE_WAGES if field.headed(label) or field.hinted(label))
