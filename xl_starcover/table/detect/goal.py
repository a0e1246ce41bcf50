"""Which way round the cells are meant: the lowest total or the highest, and named pairs as allowed or as ruled out."""

from collections.abc import Iterator

from ...options import Options
from ..decision import Candidate, Doubt
from ..headings import says
from ..layouts import LISTED, given_words
from ..lexicon import Meaning
from ..rules import Sides


def listed_pairs(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Pairs that are only named are usually those that are allowed, but a list of conflicts looks the same."""
    region = sides.region
    is_bare = options.layout == "ticked" or (options.layout == "list" and not options.wages)
    if not is_bare or LISTED in given_words(options):
        return
    records = region.records(options.labels in ("both", "top"))
    columns = records.named("choices", options.choices) or records.columns
    for heading in (*(column.heading for column in columns), *region.titles):
        if says(heading, Meaning.NEGATIVE):
            candidates = [
                Candidate.of("Ruled out, and all other pairs of the names here are allowed", words=[(LISTED, None)]),
                Candidate.of("Allowed, and all others are ruled out", words=[(LISTED, 1)]),
            ]
            yield Doubt(sides.draft.area, f"Under {heading!r}, what are the pairs that are named?", candidates)


def direction(sides: Sides, options: Options) -> Iterator[Doubt]:
    if sides.draft.terms.kind == "scores" and options.maximize is None:
        higher, lower = Candidate.of("A higher one", maximize=True), Candidate.of("A lower one", maximize=False)
        yield Doubt(sides.draft.area, "The cells look like scores. Which is better?", [higher, lower])
