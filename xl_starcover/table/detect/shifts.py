"""Whether the cells of a table of days and people name shifts, as EL and "Early, Late" do."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...options import Options
from ...text import listed
from .. import cutoffs
from ..cells.kinds import DATE, NUMBER, TEXT, key_of
from ..cells.values import is_day, is_span
from ..cells.words import level_of
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import ENDS, STARTS, heads_a_margin, roster_fields_headed
from ..grid import Grid, Vocabulary
from ..headings import says, says_only
from ..layouts import Region, given_words
from ..lexicon import CellMeaning, Meaning, cell_words


def shift_codes(region: Region, options: Options) -> Iterator[Doubt]:
    if options.layout not in (None, "table"):
        return
    as_a_table = {"layout": "table", "labels": options.labels or "both"}
    if options.shifts is not None:
        if key_of(options.shifts) not in ("none", "no") and not (options.layout and options.labels):
            yield Doubt.none("Its cells name shifts.", **as_a_table)
        return
    corner = region.grid.kinds[1 : cutoffs.SAMPLE_OF_LINES, 1 : cutoffs.SAMPLE_OF_LINES]
    if (corner == TEXT).sum() <= (corner == NUMBER).sum() / 2:
        return
    for way in (region.grid, region.grid.T):
        words = [word for word in _words_by_day(way) if key_of(word) not in given_words(options)]
        if 1 < len(codes := _codes_in(words)) <= 2 * cutoffs.WORDS_OF_A_SCALE:
            has_several = any(key_of(word) not in map(key_of, codes) for word in words)
            is_named = all(says_only(code, Meaning.SHIFT_NAME) or is_span(code) for code in codes)
            is_sure = has_several or is_named or _has_a_key(region, codes)
            if is_sure or max(map(len, codes)) < cutoffs.LETTERS_OF_A_CODE:
                shifts = Candidate.of("The shifts that a person can do that day", shifts=codes, **as_a_table)
                reason = "Days lie along one edge, and the cells name shifts."
                candidates = [
                    shifts.weighing(SURE if is_sure else PLAUSIBLE, reason),
                    Candidate.of("Something else", shifts="none"),
                ]
                yield Doubt(region.grid.area, f"What are {listed(codes)}?", candidates)


def _words_by_day(grid: Grid) -> list[str]:
    """The words in the rows that a day opens, if each day has one row. Known answers, such as off, are left aside."""
    first = grid.cells[: cutoffs.SAMPLE_OF_RECORDS, 0]
    are_numbered = says(first[0], Meaning.DATE)
    rows = [
        row for row, cell in enumerate(first) if row and (is_day(cell) or (are_numbered and key_of(cell).isdigit()))
    ]
    if (
        len(rows) < 2
        or 2 * len(rows) < len(first) - 1 - cutoffs.MARGIN_DEPTH
        or len({key_of(first[row]) for row in rows}) < len(rows)
    ):
        return []
    named = [c for c, cell in enumerate(grid.cells[0]) if c and cell is not None and not _heads_a_margin(cell)]
    body = grid.take(rows).take_columns(named)
    body = body.take_columns(np.flatnonzero(~np.isin(body.kinds, (NUMBER, DATE)).any(axis=0)))
    words = Vocabulary.of(body, body.kinds == TEXT)
    answers = {key for key in words.keys if level_of(key) is not None or key in cell_words(CellMeaning.EVERY)}
    answers -= set() if "y" in words.keys else {"n"}  # for Night
    found = {
        key: str(label)
        for key, label in zip(words.keys, words.labels, strict=True)
        if key not in answers and not is_day(label)
    }
    is_for_people = words.where(found).any(axis=0).sum() > 1 and 2 * len(body.columns) >= len(named)
    return list(found.values()) if is_for_people else []


def _heads_a_margin(heading: object) -> bool:
    is_a_noun = says_only(heading, Meaning.JOB, Meaning.PERSON, Meaning.NAME)
    return bool(is_a_noun or heads_a_margin(heading) or roster_fields_headed(heading) - {STARTS, ENDS})


def _codes_in(words: list[str]) -> list[str]:
    """The shifts that the words are made of, in the order in which they are written there."""

    def pieces_of(word: str) -> list[str]:
        pieces = [piece.strip() for piece in re.split(r"[,;/+&|]", word) if piece.strip()]
        parts = [piece.split() for piece in pieces]
        are_codes = all(len(part) == 1 or says_only(part, Meaning.SHIFT_NAME) for found in parts for part in found)
        return [part for found in parts for part in found] if are_codes else pieces

    lists = [pieces_of(word) for word in words]
    letters = {piece.casefold() for pieces in lists for piece in pieces if len(piece) == 1}

    def spelt_out(piece: str) -> list[str]:
        is_short = piece.isalpha() and len(set(piece)) == len(piece) <= cutoffs.LETTERS_OF_A_CODE + 1
        is_run = (
            is_short
            and piece.isupper()
            and not letters.isdisjoint(piece.casefold())
            and not says_only(piece, Meaning.SHIFT_NAME)
        )
        return list(piece) if is_run else [piece]

    lists = sorted(([code for piece in pieces for code in spelt_out(piece)] for pieces in lists), key=len, reverse=True)
    spellings: dict[str, str] = {}
    for codes in lists:
        for code in codes:
            spellings.setdefault(key_of(code), code)
    # Prose has commas too, but its pieces do not come round again.
    mentions = Counter(key_of(code) for codes in lists for code in codes)
    do_recur = all(len(codes) < 2 or any(mentions[key_of(code)] > 1 for code in codes) for codes in lists)
    return list(spellings.values()) if do_recur or len(lists) == 1 else []


def _has_a_key(region: Region, codes: list[str]) -> bool:
    """Whether another table gives each its start."""
    tables = region.neighbours.at_hand({key_of(code) for code in codes})
    return any(
        table.covers([*codes]) == 1 and any(STARTS in roster_fields_headed(c.heading) for c in table.columns)
        for table in tables
    )
