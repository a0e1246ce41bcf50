"""The answer as text for a terminal: one screen of it, or all."""

from collections.abc import Sequence

from ..answer import Answer
from . import compromises, replanning, sentences
from .alternatives import next_best
from .changes import is_replanned, told
from .clock import Clock
from .problem import problem
from .roster import Roster
from .shortages import why_short
from .terms import figure, in_prose, is_ranked, table_heading, total_heading
from .verdict import claim, ended_by_clock, ties, verdict

_LINES_OF_A_LIST = 16  # that leave room for the rest on one screen
_WIDEST_COLUMN = 60


def in_brief(answer: Answer) -> str:
    """The problem, a roster that is short, the verdict, and whatever needs the user's attention."""
    roster, cover = Roster(answer), answer.cover
    is_short = len(answer.table.row_labels) <= _LINES_OF_A_LIST and len(cover.chosen) <= 4 * _LINES_OF_A_LIST
    result = [*_totals(roster), " ".join(filter(None, [claim(answer), ties(answer)])), *ended_by_clock(answer)]
    changes = _changes(answer)
    if len(changes) > _LINES_OF_A_LIST:
        changes[_LINES_OF_A_LIST - 1 :] = [f"and {len(changes) - _LINES_OF_A_LIST + 1:,} more, on the sheet Changes."]
    return _in_paragraphs(
        [problem(answer.table)],
        _roster(roster) if is_short else [],
        result,
        [*_shortcomings(roster), *answer.table.remarks, *replanning.carried(answer)],
        _next_best(answer),
        [*replanning.headline(answer), *changes, *([] if cover.proved else replanning.fewest(answer))],
    )


def as_text(answer: Answer) -> str:
    """The whole roster, with every rule in force and how the table was read."""
    roster = Roster(answer)
    return _in_paragraphs(
        [problem(answer.table)],
        _roster(roster),
        [*_totals(roster), *sentences.loads(answer), *_shortcomings(roster), *verdict(answer), *answer.table.reading],
        _next_best(answer),
        replanning.summary(answer),
        [*replanning.headline(answer), *_changes(answer), *replanning.fewest(answer)],
    )


def _in_paragraphs(*paragraphs: list[str]) -> str:
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _in_columns(lines: Sequence[Sequence[str]], figures: int | None = None) -> list[str]:
    """The column of `figures` is set to the right. One that is empty takes no room."""
    widths = [min(_WIDEST_COLUMN, max(map(len, cells))) for cells in zip(*lines, strict=True)]
    formats = {column: f"{'>' if column == figures else '<'}{width}" for column, width in enumerate(widths) if width}
    return ["  ".join(format(line[column], how) for column, how in formats.items()).rstrip() for line in lines]


def _roster(roster: Roster) -> list[str]:
    answer, table = roster.answer, roster.answer.table
    has_costs = table.terms.kind not in ("choices", "marks")
    names = [roster.names(crew, with_choices=True) or "-" for crew in roster.crews]
    costs = [figure(roster.cost(crew), table.number_format) if has_costs else "" for crew in roster.crews]
    return _in_columns(list(zip(_job_texts(answer), names, costs, sentences.row_flags(answer), strict=True)), figures=2)


def _totals(roster: Roster) -> list[str]:
    answer, table = roster.answer, roster.answer.table
    total = figure(answer.cover.total, table.number_format)
    if total_heading(table) != "Total":
        total += f" ({in_prose(table_heading(table))} added up)"
    filled = ": ".join(sentences.filled(answer))
    return [f"Total {total}. {filled}.", *sentences.choices_met(roster), *compromises.summary(answer)]


def _shortcomings(roster: Roster) -> list[str]:
    answer = roster.answer
    return [
        *(why_short(answer) if _is_short_of_people(answer) else []),
        *compromises.shortfalls(answer),
        *sentences.weeks_without_a_minimum(answer),
        *sentences.unset_rest(answer),
        *sentences.left_out(roster),
    ]


def _is_short_of_people(answer: Answer) -> bool:
    """An empty seat in a club is no shortage, unless a minimum is missed."""
    return not is_ranked(answer.table) or bool(answer.cover.below_minimum or answer.cover.underused)


def _changes(answer: Answer) -> list[str]:
    return _in_columns([[*map(str, line)] for line in told(answer)]) if is_replanned(answer) else []


def _job_texts(answer: Answer) -> list[str]:
    """Each job's label, or in clock time its day and times and then its name."""
    if (clock := Clock.of(answer)) is None:
        return [*map(str, answer.table.row_labels)]
    whens = [clock.when(row) for row in range(len(clock.starts))]
    width = max(map(len, whens))
    return [f"{when:{width}}  {clock.title(row)}".strip() for row, when in enumerate(whens)]


def _next_best(answer: Answer) -> list[str]:
    if not answer.options.next_best:
        return []
    table, found = answer.table, next_best(answer, answer.options.next_best)
    said = ["Next best:" if len(found) > 1 else "No next best assignment is listed."]
    for number, (roster, total, difference, changes) in enumerate(found[1:], 2):
        extra = "+" * (difference >= 0) + figure(difference, table.number_format)
        said.append(f"{number}. Total {figure(total, table.number_format)} ({extra})")
        for row, dropped, added in changes:
            ways = [f"{roster.names(pairs)} {way}" for pairs, way in ((dropped, "out"), (added, "in")) if pairs]
            said.append(f"   {table.row_labels[row]}: {'; '.join(ways)}")
    return said
