"""Plain numbers, read from bytes many at a time: 12, -0.5, 12,5 or 1.5e-07. The rest is left to `numerals`."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ...arrays import Floats, Ints, Mask
from ..grid import COMMA, POINT, POINT_OR_THOUSANDS, Small

Bytes: TypeAlias = NDArray[np.uint8]

_LONGEST = 31
PADDING = bytes(64)  # after the data, so that a look ahead from any place in it stays within the array
_EXACT_DIGITS = 15  # so many digits and their power of ten are both exact as floats, and so division rounds rightly
_POWERS = np.array([float(10**power) for power in range(_LONGEST + 1)])


class PlainNumbers(NamedTuple):
    found: Mask  # for each span; the rest is for each number that was found
    values: Floats
    marks: Small
    spellings: Bytes  # a row for each, filled up with zero bytes


def plain_numbers(data: Bytes, starts: Ints, ends: Ints) -> PlainNumbers:
    """`data` ends in PADDING."""
    first = data.take(starts)
    found = (ends - starts <= _LONGEST) & (ends > starts) & ((first - np.uint8(48) < 10) | (first == ord("-")))
    starts, lengths = starts[found], (ends - starts)[found].astype(np.uint8)
    width = max(int(lengths.max(initial=0)) + 1, 2)
    # One row for each position in the text, so that every step works on all the numbers at once.
    positions = np.arange(width, dtype=np.uint8)[:, None]
    text = np.ascontiguousarray(sliding_window_view(data, width)[starts].T) * (positions < lengths)
    digits = text - np.uint8(48)
    is_digit, is_mark, is_e = digits < 10, (text | 2) == ord("."), (text | 32) == ord("e")  # | 2 makes , into .
    is_negative = text[0] == ord("-")

    # A mark stands between digits. An e follows a digit and leads to one, or to a sign that does.
    fits = is_digit | (positions >= lengths)
    fits[0] |= is_negative & is_digit[1]
    fits[1:-1] |= is_mark[1:-1] & is_digit[:-2] & is_digit[2:]
    mark_count, mark_at = _count(is_mark), _count(is_mark * positions)
    has_exponent = is_e.any(axis=0)
    is_plain = mark_count <= 1
    if has_exponent.any():
        is_sign = (text == ord("-")) | (text == ord("+"))
        fits[1:-1] |= is_e[1:-1] & is_digit[:-2] & (is_digit | is_sign)[2:] | is_sign[1:-1] & is_e[:-2] & is_digit[2:]
        e_at = _count(is_e * positions)
        could_be_thousands = (mark_count == 1) & (e_at == mark_at + 4)
        is_plain &= ~has_exponent | (_count(is_e) == 1) & (e_at > mark_at) & (lengths <= e_at + 5) & ~could_be_thousands
    is_plain &= fits.all(axis=0)

    values = np.zeros(len(starts))
    for scale, digit in zip(is_digit[:-1] * np.uint8(9) + np.uint8(1), (digits * is_digit)[:-1], strict=True):
        values *= scale
        values += digit
    decimals = np.where(is_plain & (mark_count == 1), lengths - mark_at - 1, 0)
    values /= _POWERS.take(decimals)
    np.negative(values, out=values, where=is_negative)
    if (is_long := is_plain & (has_exponent | (_count(is_digit) > _EXACT_DIGITS))).any():
        with_points = np.ascontiguousarray((text | is_mark * np.uint8(2)).T[is_long])
        values[is_long] = list(map(float, with_points.view(f"S{width}").ravel().tolist()))
        is_plain &= np.isfinite(values)

    marks = (mark_count * np.where((text == ord(",")).any(axis=0), COMMA, POINT)).astype(np.int8)
    leads_with_zero = np.where(is_negative, text[1], text[0]) == ord("0")
    in_doubt = (decimals == 3) & (mark_at <= is_negative + np.uint8(3)) & ~leads_with_zero & ~has_exponent
    marks[in_doubt] += POINT_OR_THOUSANDS - POINT
    if is_plain.all():
        return PlainNumbers(found, values, marks, text.T)
    found[found] = is_plain
    return PlainNumbers(found, values[is_plain], marks[is_plain], text.T[is_plain])


def _count(plane: NDArray[np.bool_] | Bytes) -> Bytes:
    return np.asarray(plane.view(np.uint8).sum(axis=0, dtype=np.uint8))
