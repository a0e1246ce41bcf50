"""Users' text made comparable, and the small pieces that sentences are built from."""

import hashlib
from typing import TypeAlias

Label: TypeAlias = str | int | float
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))


class Routine(str):
    """A note that tells of a reading which anyone would expect, and so needs nobody's attention."""


def tidy(text: str) -> str:
    """The text without invisible characters, and with every run of white space as one plain space."""
    return " ".join((text if text.isascii() else text.translate(_INVISIBLE)).split())


def shortened(text: str, most: int = 30) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: list[str], most: int = 8, joint: str = "and") -> str:
    """ "A, B and C", with the tail of a long list counted instead."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1:,} more"]
    return f" {joint} ".join([", ".join(names[:-1]), names[-1]] if len(names) > 1 else names)


def duration(hours: float) -> str:
    """ "11 hours", "7.5 hours" or "10 minutes"."""
    amount, unit = (hours * 60, "minute") if hours < 1 else (hours, "hour")
    return f"{round(amount, 2):,.10g} {unit}{'' if round(amount, 2) == 1 else 's'}"


def digest_of(contents: object) -> str:
    """A short digest of texts and numbers, in any nest of lists and tuples."""
    return hashlib.sha256(ascii(contents).encode()).hexdigest()[:24]
