"""Words and ticks that stand where a wage would."""

import re
from collections.abc import Sequence

from ..lexicon import CellMeaning, cell_words
from .kinds import key_of

KEEN, YES, MAYBE, NO = range(4)
CROSSES, CONFLICTS = cell_words(CellMeaning.CROSS), cell_words(CellMeaning.CONFLICT)
RELUCTANCES = cell_words(CellMeaning.RELUCTANCE)
_LEVELS = {
    CellMeaning.KEEN: KEEN,
    CellMeaning.YES: YES,
    CellMeaning.MAYBE: MAYBE,
    CellMeaning.NO: NO,
    CellMeaning.CONFLICT: NO,
}
_LEVEL_OF = {word: level for meaning, level in _LEVELS.items() for word in cell_words(meaning)}


def level_of(key: str) -> int | None:
    """KEEN, YES, MAYBE or NO, for a word that is known as an answer."""
    return _LEVEL_OF.get(key.replace("\ufe0f", ""))


def is_ticked(key: str) -> bool:
    """In a column of marks: a tick, a cross, a 1, or any answer but no."""
    return key in CROSSES or key == "1" or level_of(key) in (KEEN, YES, MAYBE)


def number_in(key: str) -> tuple[float, str] | None:
    """The one number in "2nd choice", "12 km" or "5 (best)", and the words around it with # in its place."""
    found = re.fullmatch(r"(\D*?)([0-9]{1,15}(?:[.,][0-9]{1,2})?)(\D*)", key)
    return (float(found[2].replace(",", ".")), f"{found[1]}#{found[3]}") if found else None


def shifts_in(key: str, codes: Sequence[str]) -> set[int] | None:
    """The places among `codes` of those that a cell names, as EL or "Early, Late" do. None if it says anything else."""
    places = {key_of(code): place for place, code in enumerate(codes)}
    if key not in places and key in cell_words(CellMeaning.EVERY):
        return set(places.values())
    code = "|".join(map(re.escape, sorted(places, key=len, reverse=True)))
    return None if re.sub(rf"{code}|[ ,;/+&|]", "", key) else {places[found] for found in re.findall(code, key)}


def pattern_of(key: str) -> str:
    """What the cells of a table of words have in common, though their numbers differ."""
    return re.sub(r"[0-9]+(?:[.,][0-9]+)?", "#", key)
