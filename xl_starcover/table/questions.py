"""What is asked when a table could mean two things. An answer is only options, so it can be typed and stored too."""

from dataclasses import dataclass
from typing import Any, Self

from ..option_values import written
from ..options import Setting, as_flags, as_text
from ..solver import StarCoverError


@dataclass(frozen=True)
class Choice:
    """One answer to a question."""

    text: str
    settings: tuple[Setting, ...]

    @classmethod
    def of(cls, text: str, /, **settings: object) -> Self:
        return cls(text, tuple((name, written(value)) for name, value in settings.items()))

    @property
    def args(self) -> list[str]:
        """The answer as flags for the command line."""
        return as_flags(self.settings)

    @property
    def options(self) -> str:
        """The answer as text for a formula, or `Options.with_text`."""
        return as_text(self.settings)


@dataclass(frozen=True)
class Question:
    cells: str
    text: str
    answers: tuple[Choice, ...]  # likeliest first

    @property
    def sentence(self) -> str:
        return self.text if self.cells in self.text else f"{self.cells}: {self.text}"

    def __str__(self) -> str:
        answers = " ".join(
            f"({number}) {choice.text}: {choice.options}." for number, choice in enumerate(self.answers, 1)
        )
        names = {name for choice in self.answers for name, _ in choice.settings}
        advice = f"Set the option {names.pop()}." if len(names) == 1 else "Set the options of one answer."
        return f"{self.sentence} {advice} {answers}"

    def as_json(self) -> dict[str, Any]:
        answers = [{"text": choice.text, "args": choice.args, "options": choice.options} for choice in self.answers]
        return {"cells": self.cells, "text": self.text, "answers": answers}


class OpenQuestion(StarCoverError):
    """No reading may stand until this is answered. `range` holds the cells that were being read."""

    def __init__(self, question: Question, range: str | None = None) -> None:
        super().__init__(str(question))
        self.question, self.range = question, range

    def __reduce__(self) -> tuple[Any, ...]:
        return OpenQuestion, (self.question, self.range)
