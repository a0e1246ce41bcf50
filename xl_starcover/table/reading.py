"""One reading of a table as it goes along: what was decided and said, and what is still in doubt."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NoReturn

from ..options import Options, Setting
from .address import parse_area, split_reference
from .grid import Grid
from .grid.workbook import Workbook
from .questions import MOST_ANSWERS, Choice, OpenQuestion, Question


@dataclass
class Reading:
    """A doubt is met in one of three ways: `assume` where one reading clearly wins, else `ask` or `demand`."""

    options: Options
    workbook: Workbook
    everything: Grid  # all the cells that were handed in
    notes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    asides: list[Grid] = field(default_factory=list)  # other tables on the same sheet
    labels_to_leave_out: list[str] = field(default_factory=list)
    taken: list[Setting] = field(default_factory=list)
    is_plain: bool = True  # nothing was assumed, so the answer may stand while a question is open
    found: dict[str, Grid | None] = field(default_factory=dict)

    def aside(self) -> "Reading":
        """For a look ahead, whose notes are not kept."""
        return replace(self, notes=[])

    def assume(self, note: str = "") -> None:
        self.is_plain = False
        self.notes += [note] if note else []

    def take(self, settings: Sequence[Setting]) -> None:
        """An answer so clear that it is not asked for."""
        self.options, self.is_plain = self.options.with_settings(settings), False
        self.taken += settings

    def ask(self, cells: object, text: str, answers: Iterable[Choice]) -> None:
        """The caller goes on with the plain reading, in which every line is a job or a person."""
        different = {choice.settings: choice for choice in reversed(list(answers))}
        self.questions.append(Question(str(cells), text, tuple(reversed(different.values()))[:MOST_ANSWERS]))

    def demand(self, cells: object, text: str, answers: Iterable[Choice]) -> NoReturn:
        """There is no going on. An earlier question comes first, since its answer may settle this one too."""
        self.ask(cells, text, answers)
        raise OpenQuestion(self.questions[0])

    def cells(self, reference: str) -> Grid | None:
        """What an option points at, on this sheet or elsewhere."""
        if reference not in self.found:
            sheet, address = split_reference(reference)
            area, frame = parse_area(address), self.everything.frame
            is_here = area is not None and sheet in (None, self.everything.sheet.name)
            if is_here and area and frame:
                is_here = frame.top <= area.top <= area.bottom <= frame.bottom
                is_here &= frame.left <= area.left <= area.right <= frame.right
            here = self.everything.within(area) if is_here else None
            # A short name such as Cap2 is an address too, of an empty cell.
            self.found[reference] = here if here and here.kinds.size else self.workbook.cells(reference) or here
        return self.found[reference]
