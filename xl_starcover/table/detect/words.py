"""What the words among the wages mean: ticks, yes and maybe, 1st choice, M."""

from itertools import permutations
from typing import NoReturn, TypeAlias

import numpy as np

from ...arrays import Ints
from ...option_values import BLANK, FORBIDDEN
from ...text import listed, shortened
from ..address import column_letters
from ..cells.kinds import EMPTY, MARK, NUMBER, TEXT, kind_of
from ..cells.words import CROSSES, NO, YES, level_of, number_in
from ..grid import Grid
from ..grid.amounts import refuse
from ..grid.vocabulary import Vocabulary
from ..headings import is_negative, ordinal_of, value_kind
from ..questions import MOST_ANSWERS, Choice
from ..reading import Reading

Meanings: TypeAlias = dict[str, float]  # by key; NaN is a forbidden pair
_RULE = "A wage must be a number, blank or x. The option words gives words a meaning, and leave_out drops a line."
_LONGEST_SCALE = 30


def meanings_of(
    grid: Grid, words: Vocabulary, given: Meanings, heading: object, reading: Reading
) -> tuple[Meanings, str | None]:
    """A wage for each word, and the kind of table that the words make it, if they do."""
    has_numbers = bool((grid.kinds == NUMBER).any())
    cells = dict(zip(words.keys, words.cells, strict=True))
    meanings = {key: np.nan for key, cell in cells.items() if kind_of(cell) == MARK} | given
    open_words = [key for key in words.keys if key not in meanings]
    legible = [key for key in open_words if kind_of(cells[key]) == TEXT or (isinstance(cells[key], bool) > has_numbers)]
    numbered, kind = _numbers_in(grid, words, legible)
    rest = [key for key in legible if key not in numbered]
    has_wages = has_numbers or bool(numbered)
    are_slips = has_wages and any(character.isdigit() for key in rest for character in key)
    if len(legible) < len(open_words) or are_slips or sum(level_of(key) is None for key in rest) > MOST_ANSWERS:
        faulty = [key for key in open_words if key not in numbered and (key not in rest or level_of(key) is None)]
        refuse(grid, words.where(set(faulty)), _RULE)
    if numbered:
        reading.assume(f"The words hold the wages: {cells[next(iter(numbered))]} is {next(iter(numbered.values())):g}.")
    if has_wages:
        return meanings | numbered | _among_numbers(grid, words, rest, reading), kind
    crosses = [key for key in words.keys if key in CROSSES and key not in given]
    has_yes = any((level_of(key) or 0) <= YES and level_of(key) is not None for key in rest)
    if not has_yes and not any(wage == wage for wage in given.values()) and (rest or not words.where(crosses).all()):
        rest += crosses
    if not rest:
        return meanings, "marks" if given else None
    return meanings | _as_a_scale(
        grid, words, rest, given, any(map(is_negative, [heading, *reading.titles])), reading
    ), "marks"


def _numbers_in(grid: Grid, words: Vocabulary, keys: list[str]) -> tuple[Meanings, str | None]:
    """Numbers with words around them: all with one unit, or the steps of one scale."""
    found = {key: number for key in keys if (number := number_in(key))}
    if not found:
        return {}, None
    numbers = {key: number for key, (number, _) in found.items()}
    wrappings, different = {wrapping for _, wrapping in found.values()}, set(numbers.values())
    is_common = words.where(found).sum() > (grid.kinds == NUMBER).sum()
    is_scale = len(different) == len(found) and different <= set(range(_LONGEST_SCALE + 1))
    if is_scale and all(ordinal_of(key) or value_kind(key) == "choices" for key in found):
        return numbers, "choices"
    if is_common and is_scale and len(wrappings) == 1 and min(different) == 1 and _are_rankings(words.codes):
        return numbers, "choices"
    if is_common and len(wrappings) == 1 and (unit := next(iter(wrappings))).startswith("#"):
        return numbers, value_kind(unit)
    is_spelled_out = all(sum(map(str.isalpha, wrapping)) > 3 for wrapping in wrappings)
    return (numbers, "scores") if is_scale and is_spelled_out and min(different) <= 1 < len(wrappings) else ({}, None)


def _are_rankings(codes: Ints) -> bool:
    ordered = np.sort(codes, axis=1)
    return bool(((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] >= 0)).any(axis=1).mean() < 0.2)


def _among_numbers(grid: Grid, words: Vocabulary, keys: list[str], reading: Reading) -> Meanings:
    if unknown := [key for key in keys if level_of(key) != NO]:
        places = [words.first_place(key) for key in unknown]
        found = listed([f"{grid.address(*place)} is {shortened(str(grid.cells[place]))!r}" for place in places])
        filled_with_them = words.where(unknown).all(axis=0) & (len(grid.columns) > 1)
        lines = [f"column {column_letters(column)}" for column in grid.columns[filled_with_them].tolist()]
        reading.demand(
            grid.address(*places[0]),
            f"{found}. If that is a slip, mend the cell. If not, what does it mean?",
            [
                _answer("The pair is not allowed", words, dict.fromkeys(unknown, np.nan)),
                _answer("It costs nothing", words, dict.fromkeys(unknown, 0)),
                *[Choice.of("It only describes the rows, so leave it out", leave_out=lines)] * bool(lines),
            ],
        )
    meanings = dict.fromkeys(keys, np.nan)
    if keys:
        reading.assume(_account(words, meanings))
    return meanings


def _as_a_scale(
    grid: Grid, words: Vocabulary, keys: list[str], given: Meanings, is_negated: bool, reading: Reading
) -> Meanings:
    """Known words are taken from best to worst. The others are asked about, two at a time or the best one first."""
    levels = {key: level for key in keys if (level := level_of(key)) is not None}
    if len(levels) < len(keys):  # beside other letters, N may be Night
        levels = {key: level for key, level in levels.items() if not (len(key) == 1 and key.isalpha())}
    if is_negated:  # under Conflicts, a yes or a tick rules the pair out
        levels = {key: level for key, level in levels.items() if level == NO and len(levels) == 1}
    if {"conflict", "coi"} & {*levels}:  # a reviewer's "no" is then only a reluctance
        levels.pop("no", None)
    steps = sorted(set(levels.values()) - {NO})
    # The best word has the least wage, or the greatest if the total is maximised.
    best, step = (len(words.keys), -1) if reading.options.maximize else (1, 1)
    meanings = {key: np.nan if level == NO else best + step * steps.index(level) for key, level in levels.items()}
    taken = sorted({wage for wage in (given | meanings).values() if wage == wage}, reverse=step < 0)
    if unknown := [key for key in keys if key not in levels]:
        _ask_about(grid, words, unknown, given | meanings, taken[-1] + step if taken else best, step, reading)
    if not taken and (grid.kinds == EMPTY).any():
        meanings[BLANK] = best
    reading.assume(_account(words, meanings))
    return meanings


def _ask_about(
    grid: Grid, words: Vocabulary, keys: list[str], known: Meanings, wage: float, step: int, reading: Reading
) -> NoReturn:
    """`wage` is that of the next word in order."""
    counts = dict(zip(words.keys, words.counts.tolist(), strict=True))
    keys = sorted(keys, key=lambda key: ("(" in key, -counts[key]))
    names = {key: repr(shortened(_spelling(words, key))) for key in words.keys}
    allowed = {known[key]: names[key] for key in words.keys if known.get(key, np.nan) == known.get(key, np.nan)}
    cells, text = grid.area, f"What {'do' if keys[1:] else 'does'} {listed([names[key] for key in keys])} mean?"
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
        answers += [("Neither is allowed", dict.fromkeys(keys, np.nan))] * bool(allowed)
    elif allowed:
        answers = [("Not allowed", {first: np.nan}), ("Allowed, but worse than the others", {first: wage})]
        answers.append(("Better than the others", {first: (max(allowed) if step < 0 else min(allowed)) - step}))
        answers += [(f"The same as {name}", {first: same}) for same, name in allowed.items()]
    else:
        others = {BLANK: wage} | {key: wage for key in words.keys if key != first and key not in CROSSES}
        answers = [("The pair is allowed, and the others are not", {first: wage})]
        answers.append(("The pair is not allowed, and the others are", {first: np.nan} | others))
    reading.demand(cells, text, [_answer(sentence, words, meanings) for sentence, meanings in answers])


def _spelling(words: Vocabulary, key: str) -> str:
    return str(words.labels[words.keys.index(key)]) if key in words.keys else key


def _answer(text: str, words: Vocabulary, meanings: Meanings) -> Choice:
    return Choice.of(
        text, words=[(_spelling(words, key), FORBIDDEN if wage != wage else wage) for key, wage in meanings.items()]
    )


def _account(words: Vocabulary, meanings: Meanings) -> str:
    told = [
        f"{_spelling(words, key)} is {'a forbidden pair' if wage != wage else f'{wage:g}'}"
        for key, wage in sorted(meanings.items(), key=lambda item: np.nan_to_num(item[1], nan=np.inf))
    ]
    return f"Words count as wages: {listed(told)}."
