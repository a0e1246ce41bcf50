"""The answer without a workbook: a roster for the terminal, and JSON for programs."""

import math
from itertools import compress
from typing import Any

import numpy as np

from ..answer import Answer
from ..arrays import Floats
from ..options import Options, as_flags
from ..table import Table
from . import sentences
from .alternatives import Alternative, equally_good, next_best
from .choices import outcomes
from .loads import DEMAND, SUPPLY, has_loads, left_over, sides
from .problem import problem
from .roster import Pair, Roster, by_label
from .shortages import why_short
from .terms import figure, in_prose, is_ranked, table_heading, total_heading
from .verdict import verdict

_LARGEST_WHOLE = 1e15  # that is written without a point


def as_text(answer: Answer) -> str:
    table, cover, roster = answer.table, answer.cover, Roster(answer)
    lines = [
        (
            str(label),
            roster.names(crew, with_choices=True) or "-",
            "" if table.terms.kind in ("choices", "marks") else figure(roster.cost(crew), table.number_format),
            flag,
        )
        for label, crew, flag in zip(table.row_labels, roster.crews, sentences.row_flags(answer), strict=True)
    ]
    label_width, crew_width, cost_width = (min(60, max(len(line[part]) for line in lines)) for part in range(3))
    aligned = [
        f"{label:{label_width}}  {names:{crew_width}}  {cost:>{cost_width}}  {flag}".rstrip()
        for label, names, cost, flag in lines
    ]
    total = figure(cover.total, table.number_format)
    if total_heading(table) != "Total":
        total += f" ({in_prose(table_heading(table))} added up)"
    return "\n".join(
        [
            problem(table, answer.options),
            "",
            *aligned,
            "",
            f"Total {total}. {': '.join(sentences.filled(answer))}.",
            *sentences.choices_met(roster),
            *sentences.loads(answer),
            *why_short(answer),
            *sentences.left_out(roster),
            *verdict(answer),
            *table.reading,
            *_next_best_text(answer),
        ]
    )


def _next_best_text(answer: Answer) -> list[str]:
    if not answer.options.next_best:
        return []
    table, found = answer.table, next_best(answer, answer.options.next_best)
    said = ["", "Next best:" if len(found) > 1 else "No next best assignment is listed."]
    for number, (roster, total, difference, changes) in enumerate(found[1:], 2):
        extra = "+" * (difference >= 0) + figure(difference, table.number_format)
        said.append(f"{number}. Total {figure(total, table.number_format)} ({extra})")
        for row, dropped, added in changes:
            moves = [f"{roster.names(pairs)} {way}" for pairs, way in ((dropped, "out"), (added, "in")) if pairs]
            said.append(f"   {table.row_labels[row]}: {'; '.join(moves)}")
    return said


def read_json(table: Table, options: Options) -> dict[str, Any]:
    ranges = table.account.ranges if table.account else []
    return {
        "problem": problem(table, options),
        "range": table.range,
        "labels": table.labels,
        "transposed": table.transposed,
        "forbidden": table.forbidden,
        "notes": table.notes,
        "cells": [{"range": cells, "role": role} | ({"why": why} if why else {}) for cells, role, why in ranges],
        "args": as_flags(table.settings),
    }


def as_json(answer: Answer) -> dict[str, Any]:
    """The answer for JSON. Labels are always text, so that a table gives the same from every kind of file."""
    table, cover, options = answer.table, answer.cover, answer.options
    roster = Roster(answer)
    rows, columns = ([str(label) for label in side] for side in (table.row_labels, table.column_labels))
    of_rows = dict(zip(rows, _numbers(cover.row_potentials), strict=True))
    down, across = answer.turned(of_rows, dict(zip(columns, _numbers(cover.column_potentials), strict=True)))
    document: dict[str, Any] = {
        "total": _number(cover.total),
        "assigned": cover.assigned,
        "pairs": _pairs(answer, roster.pairs),
        "places": sum(cover.h.tolist()),
        "worst": None if cover.worst is None else _number(cover.worst),
        "method": cover.method,
        "proved": cover.proved,
        "gap": cover.gap,
        "gap_in": cover.gap_in,
        "unique": cover.unique,
        "row_potentials": down,
        "column_potentials": across,
        "unassigned": list(compress(columns, (cover.column_loads == 0).tolist())),
        "below_minimum": [rows[row] for row in cover.below_minimum],
        "why_short": [
            {
                "jobs": [rows[row] for row in shortage.rows],
                "people": [columns[column] for column in shortage.columns],
                "needed": shortage.needed,
                "available": shortage.available,
                **{rule: list(map(str, names)) for rule, names in shortage.obstacles.items()},
            }
            for shortage in cover.why_short
        ],
        "read": read_json(table, options),
        "questions": [question.as_json() for question in table.questions],
    }
    if options.what_if:
        document["what_if"] = [_numbers(line) for line in answer.upright(cover.what_if)]
    if has_loads(answer):
        document["loads"] = {
            side.key: {
                str(label): dict(zip(("load", "at_least", "limit"), rest, strict=True)) for label, *rest in side.lines
            }
            for side in sides(answer)
        }
    if table.terms.supply:
        document |= {"unused_supply": left_over(answer, SUPPLY), "unmet_demand": left_over(answer, DEMAND)}
    if is_ranked(table):
        document["choices"] = outcomes(roster)
    if cover.request.unlisted_wage is not None:
        document["outside_choices"] = roster.outside_their_choices
    if options.optimal_covers:
        document["optimal_covers"] = [
            _pairs(answer, other.pairs) for other in equally_good(answer, options.optimal_covers)[0]
        ]
    if options.next_best:
        document["next_best"] = [_alternative(answer, other) for other in next_best(answer, options.next_best)]
    if options.steps:
        document["steps"] = [{"server": step.server, "t": step.t, "heavy": len(step.heavy)} for step in cover.steps]
    return document


def _pairs(answer: Answer, pairs: list[Pair]) -> list[dict[str, Any]]:
    marks = answer.cover.request.unlisted_wage is not None
    lines = by_label(answer, pairs)
    wages = _numbers(np.array([pair.wage for _, _, pair in lines]))
    found = [
        {"row": str(row), "column": str(column), "wage": wage, "amount": pair.amount}
        for (row, column, pair), wage in zip(lines, wages, strict=True)
    ]
    return (
        [entry | {"unranked": pair.is_unranked} for entry, (_, _, pair) in zip(found, lines, strict=True)]
        if marks
        else found
    )


def _alternative(answer: Answer, other: Alternative) -> dict[str, Any]:
    return {
        "total": _number(other.total),
        "difference": _number(other.difference),
        "pairs": _pairs(answer, other.roster.pairs),
        "dropped": _pairs(answer, [pair for change in other.changes for pair in change.dropped]),
        "added": _pairs(answer, [pair for change in other.changes for pair in change.added]),
    }


def _numbers(values: Floats) -> list[Any]:
    """As `_number` of each, but at once where all are whole."""
    are_whole = (np.abs(values) < _LARGEST_WHOLE).all() and (values == np.floor(values)).all()
    return list(values.astype(np.int64).tolist() if are_whole else map(_number, values.tolist()))


def _number(value: float) -> float | str | None:
    """A figure as JSON can hold it: None for NaN, and "inf" for infinity."""
    if not math.isfinite(value):
        return None if math.isnan(value) else "inf"
    return int(value) if value == int(value) and abs(value) < _LARGEST_WHOLE else value
