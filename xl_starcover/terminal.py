"""Talking to whoever runs the command: progress, questions, and text that is safe to print."""

import os
import re
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from .progress import watching
from .solver import StarCoverError
from .table.questions import Choice, Question

_OR_ON_A_SHEET = " Or answer on a sheet, which `starcover read FILE -o setup.xlsx` writes."


def printable(text: str) -> str:
    """The text with ? for each control character, which could move the cursor or recolour the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "?", text)


def show(text: str | None) -> None:
    """Print to standard output, and flush it. Raises BrokenPipeError if its reader has gone, or else StarCoverError."""
    try:
        print("" if text is None else f"{printable(text)}\n", end="", flush=True)
    except OSError as error:
        _abandon(sys.stdout)
        if isinstance(error, BrokenPipeError):
            raise
        raise StarCoverError(f"The result cannot be printed: {error.strerror}.") from None


def say(message: str) -> None:
    """Print to standard error. If that fails there is nowhere left to say so, and the exit code has to tell."""
    try:
        print(printable(f"starcover: {message}"), file=sys.stderr, flush=True)
    except OSError:
        _abandon(sys.stderr)


def _abandon(stream: TextIO) -> None:
    """Point a stream that has failed at the null device."""
    # Otherwise Python tries again at exit to write what is left, and complains.
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def as_typed(flags: list[str]) -> str:
    """The flags, quoted as this system's shell takes them."""
    if os.name == "nt":
        from subprocess import list2cmdline

        return list2cmdline(flags)
    return shlex.join(flags)


def in_one_line(question: Question) -> str:
    answers = " ".join(f"({n}) {choice.text} [{as_typed(choice.args)}]" for n, choice in enumerate(question.answers, 1))
    is_before_any_setup = "sheet" in dict(question.answers[0].settings)
    return f"{question.sentence} Add the flags of one answer. {answers}{'' if is_before_any_setup else _OR_ON_A_SHEET}"


def in_lines(question: Question) -> str:
    answers = (f"  {n}. {choice.text}   [{as_typed(choice.args)}]" for n, choice in enumerate(question.answers, 1))
    return "\n".join([question.sentence, *answers])


def has_a_person() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def ask(question: Question) -> Choice | None:
    """Put a question to the person at the terminal. None if they give no answer."""
    print(printable(in_lines(question)), file=sys.stderr)
    choices = {str(number): choice for number, choice in enumerate(question.answers, 1)}
    while True:
        print(f"Type 1 to {len(choices)}, or press Enter to stop: ", end="", file=sys.stderr, flush=True)
        reply = sys.stdin.readline().strip().rstrip(".")
        if not reply or reply in choices:
            return choices.get(reply)


@contextmanager
def progress_line() -> Iterator[None]:
    """One line on a terminal, rewritten as long work goes on and wiped when it ends."""
    shown = False

    def show_progress(message: str) -> None:
        nonlocal shown
        if sys.stderr.isatty():
            shown = True
            print(f"\r{message[:70]:70}", end="", file=sys.stderr, flush=True)

    try:
        with watching(show_progress):
            yield
    finally:
        if shown:
            print(f"\r{'':70}\r", end="", file=sys.stderr, flush=True)
