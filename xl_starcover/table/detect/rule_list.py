"""Where the table's rules are written, if no option says."""

from collections.abc import Iterator

from ...options import Options
from ...text import listed
from ..decision import SURE, Candidate, Doubt
from ..grid import rules_in
from ..grid.rule_lists import HEADINGS
from ..headings import says_only
from ..layouts import Region
from ..lexicon import Meaning
from ..lines.listed import references_to_rules
from ..questions import Choice, OpenQuestion, Question
from ..rules import Sides


def list_of_rules(region: Region, options: Options) -> Iterator[Doubt]:
    """Any other sheet, or table in the range, that has the headings of one."""
    if references_to_rules(options):
        return
    found = [str(grid.area) for grid in region.neighbours.asides_in_range if rules_in(grid)]
    found += [grid.sheet.name for grid in region.source.workbook.other_sheets() if rules_in(grid)]
    candidates = [Candidate.of(name, rules=name).borrowed() for name in found]
    if len(found) == 1:
        yield Doubt("", "", [candidates[0].weighing(SURE, "It has the headings of a list of rules.")])
    elif found:
        text = f"{listed(found)} each list rules. Which hold?"
        yield Doubt(found[0], text, [*candidates, Candidate.of("All of them", rules=found).borrowed()])


def unreadable_rules(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A roster must not go out as if a sheet called Rules had been obeyed."""
    for grid in sides.region.source.workbook.other_sheets() if sides.is_timed and not options.rules else ():
        if says_only(name := grid.sheet.name, Meaning.RULE) and not sides.region.neighbours.is_pointed_at(grid):
            text = f"The sheet {name} cannot be read as rules, since it lacks the headings {', '.join(HEADINGS[:-1])}."
            raise OpenQuestion(Question(name, text, (Choice.of("Plan without it", rules="none"),)))
    yield from ()
