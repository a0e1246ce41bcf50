"""The answers that releases 0.2 and 0.3 remembered for a sheet, on their way to its Setup.

Those releases stored each as a digest of the question's words, in the hidden name StarCover_Answers, which no longer
fits any question. But their results list the options that were used, and the answers are among those.
"""

from dataclasses import dataclass, field

from ...option_values import Reference
from ...options import OPTIONS, READING, Options, Setting
from ...table.cells.kinds import key_of
from ...table.fields import BY_NAME
from ...table.grid import possible_keys
from ...table.previous import OF_ONE_RUN, results_for
from ...table.questions import Choice, OpenQuestion, Question
from ...table.setup.obeying import setup_of
from ...table.source import Source
from ...table.table import Table

_FORMAT = "1|"
# These were as often typed for one day, so they count only where they answer a question.
_OFTEN_TYPED = ("leave_out", "keep")


@dataclass(frozen=True)
class Remembered:
    used: list[Setting] = field(default_factory=list)  # by the table's latest result, less what is given today

    @classmethod
    def of(cls, stored: str, source: Source) -> "Remembered":
        """Nothing once the table has a Setup, or a result of this release."""
        results = results_for(source.workbook, source.grid) if stored.startswith(_FORMAT) else []
        if not results or results[-1].record.seals or setup_of(source):
            return cls()
        today = source.given.as_settings()
        return cls([one for one in results[-1].record.used if one not in today])

    @property
    def settings(self) -> list[Setting]:
        """The remembered options that can only have said how to read the table, whether or not that is still asked."""

        def says_how_to_read(name: str, text: str) -> bool:
            if name in BY_NAME:
                return isinstance(Options().with_value(name, text)[name][0], Reference) and ":" not in text
            return OPTIONS[name].topic == READING and name not in (*OF_ONE_RUN, *_OFTEN_TYPED)

        return [setting for setting in self.used if says_how_to_read(*setting)]

    def answer_to(self, question: Question) -> Choice | None:
        """The answer whose options were all used. Of several, the one that sets most."""

        def was_used(name: str, text: str) -> bool:
            used = possible_keys(own for other, own in self.used if other == name)
            return key_of(text) in used or possible_keys([text]) <= used or (name, text) in self.used

        fitting = [choice for choice in question.answers if all(was_used(*setting) for setting in choice.settings)]
        return max(fitting, key=lambda choice: len(choice.settings), default=None)

    def check(self, table: Table) -> None:
        """Raise OpenQuestion where the reader now answers for itself, and the user had answered otherwise."""
        for decision in table.decisions if self.used else ():
            choice = self.answer_to(decision.question)
            if choice and choice.settings != decision.chosen.settings:
                raise OpenQuestion(decision.question)
