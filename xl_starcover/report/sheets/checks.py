"""The Checks sheet: the time options tested again in live formulas, on lines that anyone can change.

No formula relies on the order of the lines. Each finds a person's other lines by the person's number, since COUNTIFS
would read a name as a pattern, and counts time in whole milliseconds, as the solver does.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...answer import Answer
from ...table.address import Area, column_letters
from ...table.lines.line import RuleLine
from ...table.previous.results import CHECK_HEADING, NUMBER_HEADING
from ...text import shortened
from ..changes import past_rows
from ..clock import Clock, tidy_hours
from ..periods import HOURS, Tally, per_period, tallies, time_options
from ..sheet import FINE_PRINT, HEADER, LEFT, LINE_HEIGHT, RIGHT, STRONG, WRAPPED, Cell, Formula, Sheet, Style
from ..terms import HOURS_FORMAT
from .context import CHECKS, FORBIDDEN, WIDEST_TABLE, Context
from .measures import text_width

CHECK_CELL = "B3"
PASSED, FAILED = "OK: every time rule is kept", "FAILED: see below"
PASSED_FROM_NOW = f"{PASSED} from now on"
PASSED_IN_PART = "No fault in what is tested, but some rules are NOT tested here"
MOST_LINES = 5_000  # each line looks at all the others
_OK, _PAST, _NO_LIMIT, _UNREADABLE = "OK", "past", "none", "name or time"
_UNTESTED = "not tested"
_RULES_ROW, _WIDTH, _MOST_UNTESTED = 5, 11, 12
_UNKNOWN = {"leave": "leave as hours", "history": "the rules across the join with history"}
_HOUR = 3_600_000
_INPUT = Style(color="#0033CC")


class _Column(NamedTuple):
    """A column of the sheet. In its formula, {key} is the line's own cell, and {every[key]} a whole column."""

    heading: str
    values: Sequence[str | float]
    formula: str | None = None  # None for what the reader may change
    number_format: str | None = None


class _Test(NamedTuple):
    name: str
    word: str  # what a line that fails it says
    fault: str | None  # a formula, as in _Column; None where another test covers it
    limit: Cell = None


def has_checks(answer: Answer) -> bool:
    cover = answer.cover
    if cover.calendar is None or not cover.assigned:
        return False
    width = 1 if cover.calendar.length_ms is None else cover.calendar.length_ms.shape[1]  # a column for each person
    return width <= WIDEST_TABLE and (cover.assigned <= MOST_LINES or answer.options.sheets == "all")


def checks_sheet(context: Context) -> Sheet:
    return _Checks(context).sheet


class _Checks:
    """The rules at the top, then a line for each person and job, then each person's limits."""

    def __init__(self, context: Context) -> None:
        answer, table = context.answer, context.answer.table
        assert answer.cover.calendar is not None
        self.sheet = context.sheet(CHECKS)
        self._context, self._calendar, self._clock = context, answer.cover.calendar, Clock.of(answer)
        self._pairs = [pair for pairs in context.roster.duties for pair in pairs]
        is_past = past_rows(answer)
        self._is_past = [is_past[pair.row] for pair in self._pairs]
        limited = [tally for tally in tallies(answer) if tally.has_most or tally.has_least]
        self._tallies = [tally._replace(worked=(tally.worked - tally.leave).round(7)) for tally in limited]
        self._periods: list[int] = self._calendar.periods[[pair.row for pair in self._pairs]].tolist()
        self._shown = {
            "job": _Column(table.terms.job, [table.row_labels[pair.row] for pair in self._pairs]),
            "person": _Column(table.terms.person, [table.column_labels[pair.column] for pair in self._pairs]),
        }
        self._untested = _untested(answer)
        self._working: dict[str, _Column] = {}
        self._tests = [_Test("Names and times can be read", _UNREADABLE, None)]
        self._numbers: list[str] = []  # the columns that must hold numbers
        if self._clock:
            self._add_times(self._clock)
        self._add_hours()
        if self._clock:
            self._add_rest(self._clock)
            self._add_days_in_a_row(self._clock)
        for tally in self._tallies:
            self._add_limit(tally)
        self._lay_out()

    def _add_times(self, clock: Clock) -> None:
        rows = [pair.row for pair in self._pairs]
        is_long = any(clock.ends[row] - clock.starts[row] >= 24 for row in rows)
        has_seconds = any(round(3600 * time) % 60 for row in rows for time in (clock.starts[row], clock.ends[row]))
        shape = ("[hh]:mm" if is_long else "hh:mm") + ":ss" * has_seconds
        self._shown["day"] = _Column("Day", [clock.days[row] + 1 for row in rows])
        for key, times in (("start", clock.starts), ("end", clock.ends)):
            self._shown[key] = _Column(key.title(), [times[row] / 24 - clock.days[row] for row in rows], None, shape)
        self._numbers += ["day", "start", "end"]
        for key, times, time in (("from", clock.starts, "{start}"), ("to", clock.ends, "{end}+({end}<{start})")):
            formula = f"IF({{no}}=0,0,ROUND(({{day}}-1+{time})*{24 * _HOUR},0))"
            self._working[key] = _Column(
                f"{key.title()}, ms", [round(times[row] * _HOUR) for row in rows], formula, "0"
            )

    def _add_hours(self) -> None:
        """Add each line's hours: from its times, or as given, or as given for whoever is named on it."""
        if not any(tally.key == HOURS for tally in self._tallies):
            return
        context, calendar, clock = self._context, self._calendar, self._clock
        assert calendar.length_ms is not None
        hours = [context.roster.hours[pair] for pair in self._pairs]
        column = _Column("Hours", hours, None, HOURS_FORMAT)
        if (by_person := self._hours_by_person()) is not None:
            for person, label in enumerate(context.answer.table.column_labels):
                self._working[f"of{person}"] = _Column(f"Hours of {label}", by_person[person], None, HOURS_FORMAT)
            column = column._replace(formula=f"IF({{no}}=0,0,INDEX({{of0}}:{{of{len(by_person) - 1}}},1,{{no}}))")
        elif clock and np.array_equal(calendar.length_ms, (calendar.end_ms - calendar.start_ms)[:, None]):
            column = column._replace(formula=f"({{to}}-{{from}})/{_HOUR}")
        else:
            self._numbers.append("hours")
        self._shown["hours"] = column
        formula = f"IF({{no}}=0,0,ROUND({{hours}}*{_HOUR},0))"
        self._working["length"] = _Column("Hours, ms", [round(length * _HOUR) for length in hours], formula, "0")

    def _hours_by_person(self) -> list[list[str | float]] | None:
        """For each person, the hours that each line's job would take them. None where all take as long."""
        lengths, rows = self._calendar.length_ms, [pair.row for pair in self._pairs]
        if lengths is None or lengths.shape[1] == 1:
            return None
        hours = (lengths[rows] / _HOUR).astype(object)
        hours[self._context.forbidden[rows]] = FORBIDDEN
        return list(hours.T.tolist())

    def _add_rest(self, clock: Clock) -> None:
        options = time_options(self._context.answer)
        assert options is not None
        own = "{every[no]},{no}"
        firsts = [
            before is None or (before.column, clock.days[before.row]) != (pair.column, clock.days[pair.row])
            for before, pair in zip([None, *self._pairs], self._pairs, strict=False)
        ]
        earlier = f'COUNTIFS({own},{{every[day]}},{{day}},{{every[from]}},"<"&{{from}})'
        if any(self._is_past):
            # In the past, a person may have begun two jobs at once. Their day must still count as one.
            self._working["line"] = _Column("Line", range(1, len(self._pairs) + 1))
            earlier += f'+COUNTIFS({own},{{every[from]}},{{from}},{{every[line]}},"<"&{{line}})'
        self._working["first"] = _Column("First of the day", [*map(int, firsts)], f"IF({earlier}=0,1,0)")
        ends = [end for pairs in self._context.roster.duties for end in self._ends_before([pair.row for pair in pairs])]
        latest = "SUMPRODUCT(MAX(({every[no]}={no})*({every[from]}<{from})*{every[to]}))"
        self._working["before"] = _Column("End before, ms", ends, latest, "0")
        real = self._calendar.real
        rests = real(self._calendar.start_ms[[pair.row for pair in self._pairs]]) - real(np.array(ends))
        lost = (f"-AND({{before}}<{at},{{from}}>={at})*({jump})" for at, jump in self._calendar.clock_changes)
        rest = "{from}-{before}" + "".join(lost)
        self._shown["rest"] = _Column(
            "Rest before",
            [tidy_hours(length / _HOUR) if end else "" for length, end in zip(rests.tolist(), ends, strict=True)],
            f'IF({{before}}=0,"",({rest})/{_HOUR})',
            HOURS_FORMAT,
        )
        overlaps = f'COUNTIFS({own},{{every[from]}},"<"&{{to}},{{every[to]}},">"&{{from}})>1'
        self._tests.append(_Test("Nobody is in two places at once", "overlap", overlaps))
        for_all = max([0.0, *_rests_for_all(self._context.answer).values()])
        for name, word, is_first, least in (
            ("Least hours of rest", "rest", 1, max(options.rest, for_all)),
            ("Least hours of turnaround", "turnaround", 0, max(options.turnaround, for_all)),
        ):
            is_short = f"{rest}<ROUND({self._next_limit}*{_HOUR},0)"
            self._tests.append(_Test(name, word, f"AND({{first}}={is_first},{{before}}>0,{is_short})", least))
        if options.working_day is not None:
            too_early = f'"<"&MIN({{from}},{{to}}-ROUND({self._next_limit}*{_HOUR},0))'
            is_long = f"COUNTIFS({own},{{every[day]}},{{day}},{{every[from]}},{too_early})>0"
            self._tests.append(_Test("Most hours of a working day", "long day", is_long, options.working_day))

    def _ends_before(self, rows: list[int]) -> list[int]:
        """For each of one person's jobs in order of time, the latest end of those that start earlier, or 0."""
        starts, ends = self._calendar.start_ms[rows], self._calendar.end_ms[rows]
        latest: list[int] = np.maximum.accumulate(np.append(0, ends))[np.searchsorted(starts, starts)].tolist()
        return latest

    def _add_days_in_a_row(self, clock: Clock) -> None:
        if (options := time_options(self._context.answer)) is None or (longest := options.days_in_a_row) is None:
            return
        most, worked = self._next_limit, [{clock.days[p.row] for p in own} for own in self._context.roster.duties]
        counts = [
            sum(clock.days[pair.row] - longest <= day <= clock.days[pair.row] for day in worked[pair.column])
            for pair in self._pairs
        ]
        window = f'{{every[day]}},">="&({{day}}-{most}),{{every[day]}},"<="&{{day}}'
        formula = f"COUNTIFS({{every[no]}},{{no}},{{every[first]}},1,{window})"
        self._shown["days"] = _Column(f"Days worked of the last {longest + 1:,}", counts, formula)
        # A second job on a day that was begun in the past adds no day.
        is_over = f"AND({{first}}=1,{{days}}>{most})" if any(self._is_past) else f"{{days}}>{most}"
        self._tests.append(_Test("Most days in a row", "days in a row", is_over, longest))

    def _add_limit(self, tally: Tally) -> None:
        """Add what a person has in each line's period, and their limit."""
        period, key = self._calendar.period, tally.key
        if "period" not in self._working:
            formula = {"all": "1", "day": "{day}", "week": "INT(({day}-1)/7)+1"}[period if self._clock else "all"]
            numbers = [self._period_numbers[index] for index in self._periods]
            self._working["period"] = _Column("Period", numbers, f"IF({{no}}=0,0,{formula})")
        if not tally.has_most:
            return
        people = [pair.column for pair in self._pairs]
        worked = tally.worked[people, self._periods].tolist()
        summed = _worked(tally, "{no}", "{period}")
        within = "in all" if period == "all" else f"that {period}"
        self._shown[f"{key}_worked"] = _Column(
            f"{tally.noun.capitalize()} {within}", worked, summed, tally.number_format
        )
        limits, limit = [_limit(most) for most in tally.most[people].tolist()], f"{{{key}_most}}"
        formula = f"INDEX({{staff[{key}_most]}},MAX({{no}},1))"
        self._shown[f"{key}_most"] = _Column("Limit", limits, formula, tally.number_format)
        is_over = f"IF(ISNUMBER({limit}),ROUND({{{key}_worked}}*{_HOUR},0)>ROUND({limit}*{_HOUR},0),FALSE)"
        word = "hours" if key == HOURS else "too many"
        self._tests.append(_Test(f"Most {tally.noun}{per_period(period)}", word, is_over, "as listed"))

    @property
    def _period_numbers(self) -> list[int]:
        """What the formulas call each period."""
        length = {"day": 1, "week": 7}.get(self._calendar.period if self._clock else "all")
        return [day // length + 1 for day in self._calendar.first_days.tolist()] if length else [1]

    @property
    def _next_limit(self) -> str:
        """The cell that will hold the limit of the test to be added next."""
        return f"$C${_RULES_ROW + 1 + len(self._tests)}"

    def _lay_out(self) -> None:
        context, sheet, table = self._context, self.sheet, self._context.answer.table
        goals = [tally for tally in self._tallies if tally.has_least]
        top = _RULES_ROW + len(self._tests) + len(goals) + len(self._untested) + 3
        bottom = top + len(self._pairs) - 1
        faults = "&".join(f'IF({test.fault},", {test.word}","")' for test in self._tests if test.fault) or '""'
        verdict = f'IF({{faults}}="","{_OK}","FAILED:"&MID({{faults}},2,99))'
        if any(self._is_past):
            is_past = f"{{from}}<={self._calendar.start_ms[past_rows(context.answer)].max()}"
            faults, verdict = f'IF({is_past},"",{faults})', f'IF({is_past},"{_PAST}",{verdict})'
        verdict = f'IF({{no}}=0,"FAILED: {_UNREADABLE}",{verdict})'
        columns = {
            **self._shown,
            "check": _Column(CHECK_HEADING, [_PAST if past else _OK for past in self._is_past], verdict),
            "no": _Column(NUMBER_HEADING, [pair.column + 1 for pair in self._pairs], self._number()),
            "faults": _Column("Faults", [""] * len(self._pairs), faults),
            **dict(sorted(self._working.items(), key=lambda entry: entry[1].formula is None)),
        }
        staff, staff_top = self._staff_columns(), bottom + 5
        every = _ranges(columns, top, bottom)
        ranges = {"every": every, "staff": _ranges(staff, staff_top, staff_top + context.shape[1] - 1)}
        lines, last = _put(sheet, top, columns, ranges), len(self._shown) + 1
        sheet.write(staff_top - 2, 1, f"Each {table.nouns[1].one}'s number and limits", STRONG)
        listed = _put(sheet, staff_top, staff, ranges)
        sheet.style(_INPUT, [lines._replace(left=2, right=2 + len(self._numbers))])
        sheet.style(LEFT, [lines._replace(top=top - 1, right=2), listed._replace(top=staff_top - 1, right=1)])
        sheet.style(Style(align="center"), [lines._replace(top=top - 1, left=last, right=last)])
        sheet.style(FINE_PRINT, [lines._replace(left=last + 1)])
        rules = self._add_rules(goals, every["check"], ranges["staff"])
        sheet.widths += [
            (
                1,
                1,
                text_width(
                    [*table.row_labels, *table.column_labels, *(test.name for test in self._tests), *self._untested],
                    34,
                    44,
                ),
            ),
            (2, 2, text_width(table.column_labels, least=18)),
            (3, max(lines.right, listed.right), _WIDTH),
            (last, last, 24),
        ]
        sheet.style(LEFT, [rules._replace(top=_RULES_ROW, left=2, right=2)])
        context.introduce(sheet, self._purpose(), last)
        sheet.filter, sheet.heading_row = lines._replace(top=top - 1), top - 1
        sheet.frozen = (3, 0)

    def _number(self) -> str:
        """The formula for the number of a line's person. It is 0 if the line cannot be read."""
        number = "SUMPRODUCT(EXACT({staff[name]},{person})*{staff[no]})"
        if not self._numbers:
            return number
        sound = ["{day}=INT({day})", "{start}>=0", "{start}<1", "{end}>=0"] if self._clock else []
        sound += ["{hours}>=0"] * ("hours" in self._numbers)
        cells = ",".join(f"{{{key}}}" for key in self._numbers)
        return f"IF(COUNT({cells})<{len(self._numbers)},0,IF(AND({','.join(sound)}),{number},0))"

    def _staff_columns(self) -> dict[str, _Column]:
        table = self._context.answer.table
        columns = {
            "name": _Column(table.terms.person, table.column_labels),
            "no": _Column("No.", range(1, len(table.column_labels) + 1)),
        }
        whole = [
            number for number, is_whole in zip(self._period_numbers, self._calendar.is_whole, strict=True) if is_whole
        ]
        for tally in self._tallies:
            key, noun = tally.key, tally.noun
            if tally.has_most:
                limits = [*map(_limit, tally.most.tolist())]
                columns[f"{key}_most"] = _Column(f"Most {noun}", limits, None, tally.number_format)
            if tally.has_least:
                columns[f"{key}_least"] = _Column(f"Least {noun}", tally.least.tolist(), None, tally.number_format)
                lack = f"({{{key}_least}}-{_worked(tally, '{no}', '{{' + ','.join(map(str, whole)) + '}}')})"
                formula = f"SUMPRODUCT(({lack}>0)*{lack})" if whole else "0"
                short = tally.short.sum(axis=1).tolist()
                columns[f"{key}_short"] = _Column(f"{noun.capitalize()} short", short, formula, tally.number_format)
        return columns

    def _add_rules(self, goals: list[Tally], checks: str, staff: dict[str, str]) -> Area:
        """Write each rule with its verdict, and above them the verdict on all."""
        lines: list[list[Cell]] = []
        for name, word, _, limit in self._tests:
            count = f'SUMPRODUCT(--ISNUMBER(FIND("{word}",{checks})))'
            lines.append([name, Formula(f'=IF({count}=0,"{_OK}","FAILED on "&{count})', _OK), limit])
        for tally in goals:
            # A minimum is a goal, so the test is that the roster misses it by no more than the result says.
            short, limit = f"SUM({staff[f'{tally.key}_short']})", f"C{_RULES_ROW + 1 + len(lines)}"
            verdict = f'=IF({short}<{limit}+0.00001,"{_OK}","FAILED: "&ROUND({short},2)&" short")'
            name = f"{tally.noun.capitalize()} short of minimums, at most"
            lines.append([name, Formula(verdict, _OK), tidy_hours(float(tally.short.sum()))])
        untested: list[list[Cell]] = [[name, _UNTESTED, None] for name in self._untested]
        rules = self.sheet.table(_RULES_ROW, ["Rule", "Check", "Limit"], [*lines, *untested])
        passed = f'COUNTIF({checks},"{_OK}")+COUNTIF({rules._replace(left=2, right=2)},"{_OK}")'
        passed += f'+COUNTIF({checks},"{_PAST}")' * any(self._is_past)
        kept = PASSED_IN_PART if untested else PASSED_FROM_NOW if any(self._is_past) else PASSED
        verdict = f'=IF({passed}={len(self._pairs) + len(lines)},"{kept}","{FAILED}")'
        self.sheet.put(3, 1, [["Check", Formula(verdict, kept)]], STRONG)
        return rules

    def _purpose(self) -> str:
        said = [
            f"{'Some time rules are' if self._untested else 'Every time rule is'} tested again here, by formulas. "
            "To try a swap, type over anything in blue. "
            "That changes no other sheet, but a re-plan keeps a name that you type. "
            "Who is allowed to take which job is not tested here."
        ]
        said += ["The result was checked against the other rules, and a re-plan checks a swap."] * bool(self._untested)
        said += ["A line marked past is not tested, but it counts towards the limits of later lines."] * any(
            self._is_past
        )
        if clock := self._clock:
            said += [f"Day 1 is {clock.day_in_full(0)}."] * (clock.day_name(0) != "Day 1")
            said += ["An end before the start is on the next day."]
        return " ".join(said)


def _rests_for_all(answer: Answer) -> dict[RuleLine, float]:
    """The lines of Rules that say just what the option rest does."""
    plain = [line for line in answer.table.lines if line.measure == "rest" and line.most is line.weight is None]
    whole = [line for line in plain if line.people is line.jobs is line.then is None]
    return {line: line.least for line in whole if isinstance(line.least, int | float)}


def _untested(answer: Answer) -> list[str]:
    """What the lines of Rules ask, and what the formulas know nothing of."""
    names = [words for name, words in _UNKNOWN.items() if name in answer.table.rules]
    tested = _rests_for_all(answer)
    lines = [line for line in answer.table.lines if not (line.is_pay or line in tested)]
    names += dict.fromkeys("wishes" if line.is_a_wish else line.words for line in lines)
    others = [f"{len(names) - _MOST_UNTESTED:,} more"] * (len(names) > _MOST_UNTESTED)
    return [shortened(name[0].upper() + name[1:], 42) for name in names[:_MOST_UNTESTED]] + others


def _worked(tally: Tally, person: str, period: str) -> str:
    """The formula for a person's hours or jobs in a period."""
    own = f"{{every[no]}},{person},{{every[period]}},{period}"
    return f"SUMIFS({{every[length]}},{own})/{_HOUR}" if tally.key == HOURS else f"COUNTIFS({own})"


def _limit(most: float) -> str | float:
    return most if np.isfinite(most) else _NO_LIMIT


def _ranges(columns: dict[str, _Column], top: int, bottom: int) -> dict[str, str]:
    return {key: Area(top, place, bottom, place).absolute for place, key in enumerate(columns, 1)}


def _put(sheet: Sheet, top: int, columns: dict[str, _Column], ranges: dict[str, dict[str, str]]) -> Area:
    """Write a table whose first line is in row `top`. Returns its body."""
    lines: list[list[Cell]] = []
    for row, values in enumerate(zip(*(column.values for column in columns.values()), strict=True), top):
        own = {key: f"{column_letters(place)}{row}" for place, key in enumerate(columns, 1)}
        lines.append(
            [
                Formula("=" + column.formula.format_map(own | ranges), value) if column.formula else value
                for column, value in zip(columns.values(), values, strict=True)
            ]
        )
    heading = sheet.put(top - 1, 1, [[column.heading for column in columns.values()]], HEADER, RIGHT, WRAPPED)
    tall = 2 + any(len(column.heading) > 2 * _WIDTH - 4 for column in columns.values())
    sheet.paragraphs.append((heading._replace(right=1), tall * LINE_HEIGHT))
    body = sheet.put(top, 1, lines, RIGHT)
    for place, column in enumerate(columns.values(), 1):
        if column.number_format:
            sheet.style(Style(number_format=column.number_format), [body._replace(left=place, right=place)])
    return body
