"""Words and ticks that stand where a wage would."""

import re

from ..headings import mentions_choice, ordinal_of

KEEN, YES, MAYBE, NO = range(4)
CROSSES = {"x", "х", "×"}  # a forbidden pair beside numbers, and as often a tick where there are none

_LEVELS = {
    KEEN: "preferred|prefer|eager|love|ideal|favourite|favorite|бажано|желательно",
    YES: "yes|y|ok|okay|true|can|available|free|willing|ja|oui|sí|si|sim|tak|ano|да|так|wahr|vrai|истина"
    "|kyllä|evet|igen|はい|是|○|◯|✓|✔|✅|☑|√|👍|+",
    MAYBE: "maybe|(ok)|(yes)|(✓)|(✔)|if need be|ifneedbe|if needed|if necessary|perhaps|possibly|in a pinch|?"
    "|△|kanske|ehkä|belki|možná"
    "|vielleicht|peut-être|quizás|tal vez|talvez|forse|misschien|może|можливо|возможно|может быть",
    NO: "no|n|false|cannot|can't|can’t|unavailable|not available|not willing|busy|off|leave|on leave|sick|holiday"
    "|conflict|coi|forbidden|impossible|nein|nej|nei|ei|hayır|nem|いいえ|否|non|não|nee|nie|ne|ні|нет|falsch|faux|ложь|❌|✖|☐|👎",
}
_LEVEL_OF = {word: level for level, words in _LEVELS.items() for word in words.split("|")}


def level_of(key: str) -> int | None:
    return _LEVEL_OF.get(key.replace("\ufe0f", ""))


def number_in(key: str) -> tuple[float, str] | None:
    """The one number in "2nd choice", "12 km" or "5 (best)", and the words around it."""
    if found := re.fullmatch(r"(\D*?)([0-9]{1,15}(?:[.,][0-9]{1,2})?)(\D*)", key):
        return float(found[2].replace(",", ".")), f"{found[1]}#{found[3]}"
    place = ordinal_of(key) if mentions_choice(key) or " " not in key else None
    return None if place is None or re.search("[0-9]", key) else (float(place), key)


def pattern_of(key: str) -> str:
    """What the cells of a table of words have in common, though their numbers differ."""
    return re.sub(r"[0-9]+(?:[.,][0-9]+)?", "#", key)
