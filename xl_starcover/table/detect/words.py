"""What the words among the wages mean: ticks, yes and maybe, 1st choice, 12 km, M."""

import math
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple, TypeAlias

import numpy as np

from ...arrays import Ints
from ...option_values import BLANK, FORBIDDEN
from ...options import Options
from ...text import listed, shortened
from .. import cutoffs
from ..address import column_letters
from ..cells.kinds import EMPTY, NUMBER, PLACEHOLDER_BLANK, PLACEHOLDER_ZERO, TEXT, key_of, kind_of
from ..cells.words import CONFLICTS, CROSSES, NO, RELUCTANCES, YES, level_of
from ..decision import SURE, Candidate, Doubt
from ..grid import Vocabulary, refuse
from ..headings import has_digits, number_or_rank_in, ordinal_of, says, value_kind
from ..layouts import WAGE_RULE, WageCells, given_words, shift_codes, unit_of
from ..lexicon import Meaning

Meanings: TypeAlias = dict[str, float]  # by key; NaN is a forbidden pair


class _Numbered(NamedTuple):
    """Numbers with words around them."""

    numbers: Meanings
    values: str | None = None  # what that makes the cells
    unit: str = ""


def placeholders(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    """The formulas whose saved value may not be their true one."""
    for fault, saved, wage in ((PLACEHOLDER_ZERO, "0", 0.0), (PLACEHOLDER_BLANK, "empty text", None)):
        if cells and (key := key_of(fault)) in cells.words.keys and key not in given_words(options):
            cell = cells.grid.address(*cells.words.first_place(key))
            as_saved = Candidate.of(f"Its value is {saved}", words=[(key, wage)])
            otherwise = Candidate.of(
                "It costs nothing" if wage is None else "The pair is not allowed",
                words=[(key, 0.0 if wage is None else None)],
            )
            text = (
                f"{cell} is a formula with no saved value but {saved}, as a script leaves it. To be sure, open the "
                "file in Excel and save it. Or else, what is it?"
            )
            yield Doubt(cell, text, [as_saved, otherwise])


def words(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    if cells is None or not cells.words.keys:
        return
    words, meanings, given = cells.words, cells.meanings(options), given_words(options)
    unexplained = {key: cell for key, cell in zip(words.keys, words.cells, strict=True) if key not in meanings}
    legible = [
        key
        for key, cell in unexplained.items()
        if kind_of(cell) == TEXT or (isinstance(cell, bool) and not cells.has_numbers)
    ]
    numbered = _numbers_in(cells, legible)
    rest = [key for key in legible if key not in numbered.numbers]
    has_wages = cells.has_numbers or bool(numbered.numbers or options.unit)
    unknown = [key for key in rest if level_of(key) is None]
    if (
        len(legible) < len(unexplained)
        or (has_wages and any(map(has_digits, rest)))
        or len(unknown) > cutoffs.WORDS_OF_A_SCALE
    ):
        refuse(cells.grid, words.where({*unknown, *unexplained.keys() - legible}), WAGE_RULE)
    if has_wages:
        yield from _among_numbers(cells, rest, numbered, options)
        return
    has_yes = bool(shift_codes(options)) or any(level is not None and level <= YES for level in map(level_of, rest))
    crosses = [key for key in words.keys if key in CROSSES and key not in given]
    if not has_yes and all(map(math.isnan, given.values())) and (rest or not words.where(crosses).all()):
        rest += crosses
    if rest:
        yield _as_a_scale(cells, rest, given, options)
    elif not (given or shift_codes(options)) and (cells.grid.kinds == EMPTY).any():
        yield Doubt.none("The cells only forbid pairs, so the blanks are those that are allowed.", words=[(BLANK, 1)])


def _numbers_in(cells: WageCells, keys: list[str]) -> _Numbered:
    """All with one unit, or the steps of one scale."""
    found = {key: number for key in keys if (number := number_or_rank_in(key))}
    if not found:
        return _Numbered({})
    numbers = {key: number for key, (number, _) in found.items()}
    wrappings, different = {wrapping for _, wrapping in found.values()}, set(numbers.values())
    is_alike = len(wrappings) == 1 and cells.words.where(found).sum() > (cells.grid.kinds == NUMBER).sum()
    is_scale = len(different) == len(found) and different <= set(range(cutoffs.STEPS_OF_A_SCALE + 1))
    if is_scale and all(ordinal_of(key) or value_kind(key) == "choices" for key in found):
        return _Numbered(numbers, "choices")
    if is_alike and is_scale and min(different) == 1 and _hardly_repeat(cells.words.codes):
        return _Numbered(numbers, "choices")
    if is_alike and (wrapping := next(iter(wrappings))).startswith("#") and unit_of(wrapping):
        return _Numbered(numbers, value_kind(wrapping), unit_of(wrapping))
    is_spelled_out = all(sum(map(str.isalpha, wrapping)) > cutoffs.LETTERS_OF_A_CODE for wrapping in wrappings)
    return (
        _Numbered(numbers, "scores")
        if is_scale and is_spelled_out and min(different) <= 1 < len(wrappings)
        else _Numbered({})
    )


def _hardly_repeat(codes: Ints) -> bool:
    """Whether the rows mostly hold no word twice, as rankings do not."""
    ordered = np.sort(codes, axis=1)
    return bool(1 - ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] >= 0)).any(axis=1).mean() > cutoffs.MOSTLY)


def _among_numbers(cells: WageCells, keys: list[str], numbered: _Numbered, options: Options) -> Iterator[Doubt]:
    grid, words = cells.grid, cells.words
    if unknown := [key for key in keys if level_of(key) != NO]:
        places = [words.first_place(key) for key in unknown]
        found = listed([f"{grid.address(*place)} is {shortened(str(grid.cells[place]))!r}" for place in places])
        has_only_words = words.where(unknown).any(axis=0) & (grid.kinds != NUMBER).all(axis=0)
        filled_with_them = has_only_words & (len(grid.columns) > 1) & cells.has_numbers
        lines = [f"column {column_letters(column)}" for column in grid.columns[filled_with_them].tolist()]
        candidates = [
            _meaning("The pair is not allowed", words, dict.fromkeys(unknown, np.nan)),
            _meaning("It costs nothing", words, dict.fromkeys(unknown, 0)),
            *[Candidate.of("It only describes the rows, so leave it out", leave_out=lines)] * bool(lines),
        ]
        yield Doubt(
            grid.address(*places[0]),
            f"{found}. If that is a slip, mend the cell. If not, what does it mean?",
            candidates,
        )
    if numbered.numbers:
        settings = (("unit", numbered.unit),) if numbered.unit else _meaning("", words, numbered.numbers).settings
        values = {"values": numbered.values} if numbered.values and not options.values else {}
        yield Doubt.none("Each of these words holds a number.", **dict(settings), **values)
    if keys:
        yield Doubt(
            "", "", [_meaning("", words, dict.fromkeys(keys, np.nan)).weighing(SURE, "Among wages, it says no.")]
        )


def _as_a_scale(cells: WageCells, keys: list[str], given: Meanings, options: Options) -> Doubt:
    """Known words are taken from best to worst. The others are asked about, two at a time or the best one first."""
    levels = {key: level for key in keys if (level := level_of(key)) is not None}
    if len(levels) < len(keys):  # beside other letters, N may be Night
        levels = {key: level for key, level in levels.items() if not (len(key) == 1 and key.isalpha())}
    if any(says(heading, Meaning.NEGATIVE) for heading in (cells.heading, *cells.titles)):  # a yes may rule a pair out
        levels = {key: level for key, level in levels.items() if level == NO and len(levels) == 1}
    if not CONFLICTS.isdisjoint(levels):  # a reviewer's "no" is then only a reluctance
        levels = {key: level for key, level in levels.items() if key not in RELUCTANCES}
    steps = sorted(set(levels.values()) - {NO})
    # The best word has the least wage, or the greatest if the total is maximised.
    best, step = (len(cells.words.keys), -1) if options.maximize else (1, 1)
    meanings = {key: np.nan if level == NO else best + step * steps.index(level) for key, level in levels.items()}
    taken = sorted({wage for wage in (given | meanings).values() if not math.isnan(wage)}, reverse=step < 0)
    if unknown := [key for key in keys if key not in levels]:
        return _about_unknown_words(cells, unknown, given | meanings, taken[-1] + step if taken else best, step)
    if not (taken or shift_codes(options)) and (cells.grid.kinds == EMPTY).any():
        meanings[BLANK] = best
    return Doubt(
        "", "", [_meaning("", cells.words, meanings).weighing(SURE, "These are known answers, from best to worst.")]
    )


def _about_unknown_words(cells: WageCells, keys: list[str], known: Meanings, wage: float, step: int) -> Doubt:
    """`wage` is that of the next word in order."""
    words = cells.words
    counts = dict(zip(words.keys, words.counts.tolist(), strict=True))
    keys = sorted(keys, key=lambda key: ("(" in key, -counts[key]))
    names = {key: repr(shortened(_spelling(words, key))) for key in words.keys}
    allowed = {known[key]: names[key] for key in words.keys if not math.isnan(known.get(key, np.nan))}
    text = f"What {'do' if keys[1:] else 'does'} {listed([names[key] for key in keys])} mean?"
    first, answers = keys[0], []
    if len(keys) > 2:
        text = f"Which is the best answer: {listed([names[key] for key in keys], joint='or')}?"
        answers = [(names[key], {key: wage}) for key in keys]
    elif len(keys) == 2:
        for better, worse in permutations(keys):
            answers.append((f"{names[better]} is better than {names[worse]}", {better: wage, worse: wage + step}))
        for can, cannot in permutations(keys):
            answers.append((f"{names[can]} is allowed, {names[cannot]} is not", {can: wage, cannot: np.nan}))
        answers.append(("Both are allowed, and equally good", dict.fromkeys(keys, wage)))
        if allowed:
            answers.append(("Neither is allowed", dict.fromkeys(keys, np.nan)))
        elif (cells.grid.kinds == EMPTY).any():
            answers.append(("Neither is allowed, and the blanks are", dict.fromkeys(keys, np.nan) | {BLANK: wage}))
    elif allowed:
        answers = [("Not allowed", {first: np.nan}), ("Allowed, but worse than the others", {first: wage})]
        answers.append(("Better than the others", {first: (max(allowed) if step < 0 else min(allowed)) - step}))
        answers += [(f"The same as {name}", {first: same}) for same, name in allowed.items()]
    else:
        others = {BLANK: wage} | {
            key: wage for key in words.keys if key != first and key not in CROSSES and level_of(key) != NO
        }
        answers = [("The pair is allowed, and the others are not", {first: wage})]
        answers.append(("The pair is not allowed, and the others are", {first: np.nan} | others))
    return Doubt(cells.grid.area, text, [_meaning(sentence, words, meanings) for sentence, meanings in answers])


def _spelling(words: Vocabulary, key: str) -> str:
    return str(words.labels[words.keys.index(key)]) if key in words.keys else key


def _meaning(text: str, words: Vocabulary, meanings: Meanings) -> Candidate:
    entries = [(_spelling(words, key), FORBIDDEN if math.isnan(wage) else wage) for key, wage in meanings.items()]
    return Candidate.of(text, words=entries)
