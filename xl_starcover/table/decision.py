"""Candidates, and the one function that takes one, asks or refuses.

Every weight is on one scale. Signs add up, so two weak ones make a reading plausible and one does not.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..options import Options, Setting
from .questions import Choice, OpenQuestion, Question

SLIGHT_SIGN, WEAK_SIGN, STRONG_SIGN = 1.0, 1.5, 3.0
IMPLAUSIBLE, PLAUSIBLE, LIKELY, SURE = 0.0, 3.0, 4.0, 6.0


@dataclass(frozen=True)
class Candidate(Choice):
    """One way to read some cells."""

    weight: float = PLAUSIBLE
    reason: str = ""  # what speaks for it
    is_borrowed: bool = False  # it takes a rule from cells that the user did not point at

    def weighing(self, weight: float, reason: str = "") -> "Candidate":
        return replace(self, weight=weight, reason=reason or self.reason)

    def borrowed(self) -> "Candidate":
        return replace(self, is_borrowed=True)


@dataclass(frozen=True)
class Doubt:
    """What a detector finds: the ways to read some cells, in the order in which a question offers them."""

    cells: object
    text: str
    candidates: Sequence[Candidate]
    default: Candidate | None = None  # holds with no option, and so needs none if it wins
    usual: Candidate | None = None  # nearly always right, so it is taken and said instead of being asked about

    @classmethod
    def none(cls, reason: str, /, **settings: object) -> "Doubt":
        """A finding that has no rival."""
        return cls("", "", [Candidate.of("", **settings).weighing(SURE, reason)])


class Decision(NamedTuple):
    chosen: Candidate
    question: Question  # that would have been asked
    is_assumed: bool = False  # it had a plausible rival, so the result must say that it was taken

    @property
    def assumption(self) -> str:
        """A note that says what was taken, and how to say otherwise."""
        others = [choice for choice in self.question.answers if choice.settings != self.chosen.settings]
        ways = " ".join(f"For “{choice.text}”, set {choice.options}." for choice in others)
        return f"{self.question.sentence} The usual answer was taken: “{self.chosen.text}”. {ways}"


def decide(doubt: Doubt) -> Decision | None:
    """Take the candidate that clearly wins, or else the usual one, or else raise OpenQuestion.

    A candidate wins if it is the only plausible one, or if it is sure and outweighs the others. None is returned if
    no candidate is plausible, or if the default wins.
    """
    different: dict[tuple[Setting, ...], Candidate] = {}
    for candidate in doubt.candidates:
        different.setdefault(candidate.settings, candidate)
    answers = tuple(Choice(candidate.text, candidate.settings) for candidate in different.values())
    question = Question(str(doubt.cells), doubt.text, answers)
    plausible = sorted((c for c in different.values() if c.weight >= PLAUSIBLE), key=lambda c: -c.weight)
    if not plausible:
        return None
    best, *rivals = plausible
    if not rivals or (best.weight >= SURE and best.weight > rivals[0].weight):
        is_default = doubt.default is not None and best.settings == doubt.default.settings
        return None if is_default else Decision(best, question)
    if doubt.usual is None:
        raise OpenQuestion(question)
    return Decision(replace(doubt.usual, reason="That is the usual answer."), question, is_assumed=True)


@dataclass(frozen=True)
class Settled:
    """The user's options with those that the decisions so far have added."""

    options: Options
    decisions: tuple[Decision, ...] = ()

    def after(self, decision: Decision) -> "Settled":
        return Settled(self.options.with_settings(decision.chosen.settings), (*self.decisions, decision))

    @property
    def taken(self) -> list[Candidate]:
        return [decision.chosen for decision in self.decisions]
