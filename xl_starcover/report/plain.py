"""The answer as JSON, for programs."""

import math
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from ..answer import Answer
from ..arrays import Floats
from ..options import as_flags
from ..options import as_text as as_text_of_settings
from ..solver.measures.judge import RuleBreach
from ..table.table import Table
from . import compromises, replanning
from .alternatives import Alternative, equally_good, next_best
from .changes import Move, gone_moves, is_replanned, moves, past_rows, previous_pairs
from .choices import outcomes
from .clock import Clock, tidy_hours
from .empty_places import empty_jobs
from .job_prices import bound_of, has_job_prices, job_prices
from .loads import DEMAND, SUPPLY, has_loads, left_over, sides
from .people import time_columns
from .periods import period_names, tallies
from .problem import problem
from .roster import Pair, Roster, by_label, tidied
from .terms import is_ranked

_LARGEST_WHOLE = 1e15  # that is written without a point


def read_json(table: Table) -> dict[str, Any]:
    ranges = table.account.ranges if table.account else []
    return {
        "problem": problem(table),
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
    document: dict[str, Any] = {
        "total": _number(cover.total),
        "assigned": cover.assigned,
        "pairs": _pairs(roster, roster.pairs),
        "places": sum(cover.h.tolist()),
        "worst": None if cover.worst is None else _number(cover.worst),
        "method": cover.method,
        "proved": cover.proved,
        "gap": cover.gap,
        "gap_in": cover.gap_in,
        "unique": cover.unique,
        **_potentials(answer),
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
        "read": read_json(table),
        "options": table.options.as_text(),
        "questions": [],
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
    if cover.calendar is not None:
        document |= _in_time(answer)
    if cover.calendar is not None or cover.request.has_place_costs:
        clock = Clock.of(answer)
        breaches = [_breach(answer, clock, each) for each in compromises.compromises(answer)]
        document |= {"penalty": _number(cover.penalty), "breaches": breaches}
    if has_job_prices(answer):
        document |= {"bound": bound_of(answer), "job_potentials": dict(zip(rows, job_prices(answer), strict=True))}
    if is_replanned(answer):
        document |= {"changes": _changes(roster), "previous": _previous(answer)}
    if table.terms.supply:
        document |= {"unused_supply": left_over(answer, SUPPLY), "unmet_demand": left_over(answer, DEMAND)}
    if is_ranked(table):
        document["choices"] = outcomes(roster)
    if cover.request.unlisted_wage is not None:
        document["outside_choices"] = roster.outside_their_choices
    if options.optimal_covers:
        document["optimal_covers"] = [
            _pairs(other, other.pairs) for other in equally_good(answer, options.optimal_covers)[0]
        ]
    if options.next_best:
        document["next_best"] = [_alternative(roster, other) for other in next_best(answer, options.next_best)]
    if options.steps:
        document["steps"] = [{"server": step.server, "t": step.t, "heavy": len(step.heavy)} for step in cover.steps]
    return document


def _potentials(answer: Answer) -> dict[str, Any]:
    """V and U by label. They are None where they would prove nothing."""
    down, across = (
        None if has_job_prices(answer) else dict(zip(map(str, labels), _numbers(values), strict=True))
        for _, labels, values in answer.potentials
    )
    return {"row_potentials": down, "column_potentials": across}


def _in_time(answer: Answer) -> dict[str, Any]:
    """The keys that come with time rules."""
    table, cover = answer.table, answer.cover
    assert cover.calendar is not None
    jobs, people = ([*map(str, labels)] for labels in (table.row_labels, table.column_labels))
    rest = cover.calendar.shortest_rest(cover.chosen) if (clock := Clock.of(answer)) and clock.has_times else None
    found, names = tallies(answer), period_names(answer)
    return {
        "stopped_by": cover.stopped_by,
        "hours_short": _number(tidy_hours(cover.hours_short)),
        "shortest_rest": None if rest is None else _number(tidy_hours(rest)),
        "periods": [
            {"person": label, "period": name} | {tally.key: _load(*tally.of(person, period)) for tally in found}
            for person, label in enumerate(people)
            for period, name in enumerate(names)
        ],
        "why_empty": [
            {
                "job": jobs[row],
                "places": places,
                "people": [
                    {
                        "person": people[column],
                        "rule": rule,
                        "reason": why,
                        "job": None if other is None else jobs[other],
                    }
                    for column, rule, why, other in stops
                ],
            }
            for row, places, stops in empty_jobs(answer)
        ],
        "without_time_rules": cover.untimed
        and {
            "total": _number(cover.untimed.total),
            "rules_cost_at_most": _number(tidied(answer, abs(cover.total - cover.untimed.total))),
            **_potentials(replace(answer, cover=cover.untimed)),
        },
    }


def _breach(answer: Answer, clock: Clock | None, compromise: compromises.Compromise) -> dict[str, Any]:
    line, breach = compromise.line, RuleBreach.of(compromise.excess)
    return {
        "person": str(answer.table.column_labels[breach.column]),
        "rule": breach.rule,
        "asked": line.words,
        "wish": line.is_a_wish,
        "written_in": line.place,
        "when": compromises.when(clock, compromise) or None,
        "amount": _number(tidy_hours(breach.amount)),
        "penalty": _number(breach.penalty),
    }


def _changes(roster: Roster) -> dict[str, Any]:
    """The dropped and the added pairs, each in the table's order. Pairs that are gone from the table come last."""
    answer = roster.answer
    why = {(move.row, move.column): move.why for move in moves(answer)}
    added, before = set(answer.cover.added), Roster(answer, previous_pairs(answer))
    dropped = [pair for pair in before.pairs if (pair.row, pair.column) in why]
    entries = [
        entry | {"why": why[pair.row, pair.column]}
        for entry, (_, _, pair) in zip(_pairs(before, dropped), by_label(answer, dropped), strict=True)
    ]
    return {
        "dropped": [*entries, *(_gone_pair(roster, move) for move in gone_moves(answer))],
        "added": _pairs(roster, [pair for pair in roster.pairs if (pair.row, pair.column) in added]),
    }


def _gone_pair(roster: Roster, move: Move) -> dict[str, Any]:
    """The JSON of a pair that has left the table, with None for what is no longer known."""
    answer, pair = roster.answer, None if move.row is None else Pair(move.row, -1, math.nan, 1, False)
    row, column = answer.turned(str(move.job), str(move.person))
    entry: dict[str, Any] = {"row": row, "column": column, "wage": None, "amount": 1}
    entry |= {_key(heading): pair and cell(pair) for heading, cell, _ in time_columns(roster)}
    return entry | ({} if answer.cover.request.unlisted_wage is None else {"unranked": False}) | {"why": move.why}


def _previous(answer: Answer) -> dict[str, Any]:
    cover, fresh, saving = answer.cover, answer.cover.afresh, replanning.saving(answer)
    jobs = [*map(str, answer.table.row_labels)]
    return {
        "total": None if cover.previous_total is None else _number(cover.previous_total),
        "not_in_total": replanning.unpriced(answer),
        "faults": [fault._asdict() for fault in replanning.faults(answer)],
        "empty_places": {jobs[row]: places for row, places in replanning.left_empty(answer).items()},
        "past": list(compress(jobs, past_rows(answer))),
        "carried": as_text_of_settings(answer.table.carried),
        "changes_proved": replanning.is_fewest(answer),
        "afresh": {
            "total": _number(fresh.total),
            "saving": None if saving is None else _number(saving),
            "dropped": replanning.dropped_afresh(answer),
            "assigned": fresh.assigned,
            "hours_short": _number(tidy_hours(fresh.hours_short)),
            "proved": fresh.proved,
        },
    }


def _key(heading: str) -> str:
    return heading.lower().replace(" ", "_")


def _load(load: float, at_least: float, limit: float | None) -> dict[str, Any]:
    return {"load": _number(load), "at_least": _number(at_least), "limit": None if limit is None else _number(limit)}


def _pairs(roster: Roster, pairs: list[Pair]) -> list[dict[str, Any]]:
    """The JSON of some of a roster's pairs."""
    answer = roster.answer
    marks = answer.cover.request.unlisted_wage is not None
    lines = by_label(answer, pairs)
    wages = _numbers(np.array([pair.wage for _, _, pair in lines]))
    found = [
        {"row": str(row), "column": str(column), "wage": wage, "amount": pair.amount}
        for (row, column, pair), wage in zip(lines, wages, strict=True)
    ]
    for heading, cell, _ in time_columns(roster):
        for entry, (_, _, pair) in zip(found, lines, strict=True):
            entry[_key(heading)] = cell(pair)
    return (
        [entry | {"unranked": pair.is_unranked} for entry, (_, _, pair) in zip(found, lines, strict=True)]
        if marks
        else found
    )


def _alternative(best: Roster, other: Alternative) -> dict[str, Any]:
    return {
        "total": _number(other.total),
        "difference": _number(other.difference),
        "pairs": _pairs(other.roster, other.roster.pairs),
        "dropped": _pairs(best, [pair for change in other.changes for pair in change.dropped]),
        "added": _pairs(other.roster, [pair for change in other.changes for pair in change.added]),
    }


def _numbers(values: Floats) -> list[Any]:
    """The figures as JSON can hold them, converted at once where all are whole."""
    are_whole = (np.abs(values) < _LARGEST_WHOLE).all() and (values == np.floor(values)).all()
    return list(values.astype(np.int64).tolist() if are_whole else map(_number, values.tolist()))


def _number(value: float) -> float | str | None:
    """A figure as JSON can hold it: None for NaN, and "inf" for infinity."""
    if not math.isfinite(value):
        return None if math.isnan(value) else "inf"
    return int(value) if value == int(value) and abs(value) < _LARGEST_WHOLE else value
