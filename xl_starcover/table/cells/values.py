"""One parser for each kind of value that a list's cell can hold. Each gives None for a cell that is not of its kind."""

import datetime
import re
from collections.abc import Callable, Iterable
from itertools import islice

from .. import cutoffs
from ..headings import ordinal_of, says, says_only, terms_of
from ..lexicon import CURRENCIES, CellMeaning, Meaning, cell_words
from .clock import Times, times_in
from .days import DATES, NUMBERS, DateContext, Days, days_in
from .kinds import FAULT, MARK, NUMBER, TEXT, key_of, kind_of, label_of, numeral_of
from .numerals import PERCENT, TIME
from .stamps import is_dated
from .words import CROSSES, NO, is_ticked, level_of, number_in

_BESIDE_A_RATE = {Meaning.HOURS, Meaning.PER, Meaning.RATE}
_BETWEEN_SPANS = re.compile(r"[;&+\n]|,(?!\d\d\b)| and ")


def mostly(cells: Iterable[object], test: Callable[[object], object]) -> bool:
    """Whether most of the first cells that say something pass. One bad cell must be refused, and not hide its line."""
    filled = (cell for cell in cells if cell is not None and kind_of(cell) != MARK)
    sample = list(islice(filled, cutoffs.SAMPLE_OF_LINES))
    return bool(sample) and 2 * sum(bool(test(cell)) for cell in sample) >= len(sample) + (len(sample) > 2)


def says_nothing(cell: object) -> bool:
    """Whether a cell is blank, or stands for a blank, as a dash, "none" and -1 do."""
    key = key_of(cell)
    is_a_mark = kind_of(cell) == MARK and key not in CROSSES
    return cell is None or is_a_mark or key == "-1" or key in cell_words(CellMeaning.NO_CHOICE)


def readings_of(cell: object) -> set[float]:
    """The numbers that a cell may be. There are two where the decimal mark is in doubt, as in 1,200."""
    if kind_of(cell) != NUMBER or (numeral := numeral_of(cell)).unit in (TIME, PERCENT):
        return set()
    return {reading for reading in (numeral.with_point, numeral.with_comma) if reading is not None}


def count_in(cell: object) -> int | None:
    if isinstance(cell, int) and not isinstance(cell, bool):  # a float would lose digits
        return cell if cell >= 0 else None
    whole = [reading for reading in readings_of(cell) if reading >= 0 and reading.is_integer()]
    return int(whole[0]) if len(whole) == 1 else None


def amount_in(cell: object) -> float | None:
    """The amount in a cell such as 18.5, £18.50, 18,50 €/h or "20 an hour"."""
    if kind_of(cell) != TEXT:
        readings = readings_of(cell)
        return min(readings) if len(readings) == 1 and min(readings) >= 0 else None
    found = number_in(key_of(cell))
    if found is None or "-" in found[1]:
        return None
    terms = terms_of(found[1])
    is_only_a_unit = all(term.meanings & _BESIDE_A_RATE or term.text in CURRENCIES for term in terms)
    return found[0] if is_only_a_unit else None


def turn_in(cell: object) -> object:
    """A number from 3, 3. or 3rd. A date stays as it is, since only its whole column tells its order."""
    if (is_dated(cell) or is_date(cell)) and kind_of(cell) != NUMBER:
        return cell
    if kind_of(cell) == TEXT and number_in(key_of(cell)) and (turn := ordinal_of(cell)):
        return turn
    readings = readings_of(cell.strip().removesuffix(".") if isinstance(cell, str) else cell)
    return label_of(min(readings)) if len(readings) == 1 else None


def name_in(cell: object) -> object:
    return None if kind_of(cell) == FAULT and not isinstance(cell, bool) else label_of(cell)


def word_in(cell: object) -> object:
    """A name that is no number, time or day."""
    return None if kind_of(cell) == NUMBER or is_day(cell) or is_span(cell) else name_in(cell)


def answer_in(cell: object) -> bool | None:
    """True for a yes or a tick, and False for a no."""
    key = key_of(cell)
    return True if is_ticked(key) else False if key == "0" or level_of(key) == NO else None


def presence_in(cell: object) -> bool | None:
    """True for such as Active, and False for such as Left or Cancelled."""
    key = key_of(cell)
    return False if key in cell_words(CellMeaning.GONE) else True if key in cell_words(CellMeaning.PRESENT) else None


def any_days_in(cell: object) -> Days | None:
    """The days that a cell names, whichever way round its dates are written."""
    return days_in(cell, DateContext()) or days_in(cell, DateContext(day_first=False))


def is_day(cell: object) -> bool:
    """Whether it is a date or a weekday, or several, and nothing else. A bare number is none."""
    found = any_days_in(cell)
    return found is not None and not found.rest and (found.spans[0].kind != NUMBERS or kind_of(cell) == TEXT)


def is_date(cell: object) -> bool:
    found = any_days_in(cell)
    return found is not None and not found.rest and found.spans[0].kind == DATES


def are_several_days(cell: object) -> bool:
    found = any_days_in(cell) if is_day(cell) else None
    return found is not None and (len(found.spans) > 1 or found.spans[0].last > found.spans[0].first)


def has_day(cell: object) -> bool:
    """Whether it names a day, as Mon Early and 2027-03-01 06:00 do."""
    found = times_in(cell)
    cell = found.rest if found and found.is_plain else cell
    return is_day(cell) or (kind_of(cell) == TEXT and any_days_in(cell) is not None)


def is_plain_time(cell: object) -> bool:
    """Whether it is a time of day that could be no other number."""
    is_a_date = isinstance(cell, datetime.datetime) and cell.time() == datetime.time()
    found = times_in(cell)
    return found is not None and found.is_plain and not is_a_date and (not found.rest or is_day(found.rest))


def is_span(cell: object) -> bool:
    """Whether it has such as 06:00-14:00, alone or in a name."""
    return (found := times_in(cell)) is not None and found.end is not None and found.is_plain


def spans_in(cell: object) -> list[Times] | None:
    """Each of 08:00-12:00, 15:00-20:00."""
    pieces = _BETWEEN_SPANS.split(cell) if isinstance(cell, str) else []
    found = [times_in(piece) for piece in pieces if piece.strip()]
    spans = [times for times in found if times and times.end is not None]
    return spans if spans and len(spans) == len(found) else None


def skill_headed(heading: str) -> str:
    """The Keyholder of "Keyholder needed?"."""
    return " ".join(word for word in heading.rstrip("?").split() if not says_only(word, Meaning.NEEDED)) or heading


def skills_in(cell: object, heading: str = "") -> dict[str, str]:
    """By key, the skills that a cell lists. A tick, or a grade above 0, stands for the skill that heads its column."""
    text, key = str(label_of(cell)), key_of(cell)
    heads_a_list = not heading or says_only(heading, Meaning.SKILL)
    is_a_code = heads_a_list and len(key) == 1 and key.isalnum()  # as the licences N and 1 may be
    if heading and not is_a_code and (is_ticked(key) or (count_in(cell) and not says(heading, Meaning.SKILL))):
        return {key_of(name := skill_headed(heading)): name}
    if says_nothing(cell) or (answer_in(cell) is False and not is_a_code):
        return {}
    pieces = [piece.strip() for piece in re.split(r"[,;/|\n]| [&+] ", cell if isinstance(cell, str) else text)]
    names = []
    for piece in filter(None, pieces):
        words = [word for word in piece.split() if not (len(word) > 1 and word.islower() and says(word, Meaning.AND))]
        are_codes = all(word.isupper() and len(word) <= cutoffs.LETTERS_OF_A_CODE for word in words)
        names += words if are_codes else [piece]
    return {key_of(name): name for name in names}
