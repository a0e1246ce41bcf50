"""Fitting a tall table to one printed page. A sheet is scaled to the page's width, so its shape decides."""

from typing import NamedTuple

from ..sheet import LINE_HEIGHT

MOST_LINES = 88  # on a page, which then prints at about half size
ROUND_THE_LINES = 5  # a page's title, its headings and its key
_POINTS_A_CHARACTER = 5.25


class _Paper(NamedTuple):
    """Points within the margins: the larger width and the smaller height of A4 and Letter, so that both do."""

    width: float
    height: float


_LANDSCAPE, _PORTRAIT = _Paper(742, 470), _Paper(512, 665)


class Fit(NamedTuple):
    scale: float
    portrait: bool
    width: float  # characters that the table must span for its lines to fit one page


def fitted(width: float, lines: int) -> Fit:
    """The way up that prints a table of this many characters and lines largest."""
    fits = []
    for paper in (_LANDSCAPE, _PORTRAIT):
        across = paper.width / _POINTS_A_CHARACTER
        of_height = paper.height / (lines * LINE_HEIGHT)
        least = across / of_height if of_height < 1 else 0
        fits.append(Fit(min(1, across / width, of_height), paper is _PORTRAIT, max(width, least)))
    return max(fits, key=lambda fit: fit.scale)
