"""The add-in's VBA: our sources, xlwings' part, and one module of facts that Python knows when it builds."""

import re
from collections.abc import Sequence
from pathlib import Path

from ... import paper
from ...everyday_options import everyday_wishes
from ...options import OPTIONS, READING, RESULTS, RULES
from ...report.views import VIEW_NAMES
from ...table.grid import MOST_CELLS, OPTIONS_TITLE, RESULT_TITLE, TOO_LARGE
from .. import ENTRY_MODULE, PROTOCOL, SCRIPT_NAME
from ..relay import PIECE
from ..task import STOPPED
from . import commands, xlwings_files

SOURCES = Path(__file__).with_name("vba")
_ON_THE_RIBBON = ("h", "maximize", "transpose", "previous")
_BLOCK_ADVICE = "Fill in only what you need. Click Options again to see the others."
_PROTECTED_BOOK = "The workbook is protected, so no sheet can be added. Switch off Protect Workbook on the Review tab."
_TEXT_A_LINE = 60  # characters of a text to a statement; VBA's lines end at 1,023


def vba_modules(interpreter: str) -> dict[str, str]:
    ours = {path.stem: path.read_text(encoding="ascii") for path in sorted(SOURCES.iterdir()) if path.suffix != ".xml"}
    return {**ours, "StarCoverBuilt": _built_module(interpreter), "xlwings": xlwings_files.vba_module()}


def _built_module(interpreter: str) -> str:
    constants = {
        "PROTOCOL": PROTOCOL,
        "MOST_CELLS": MOST_CELLS,
        "ENTRY_MODULE": ENTRY_MODULE,
        "SCRIPT_NAME": SCRIPT_NAME,
        "PIECE": PIECE,
        "STOPPED": STOPPED,
        "OPTIONS_TITLE": OPTIONS_TITLE,
        "RESULT_TITLE": RESULT_TITLE,
        "VIEW_NAMES": ", ".join(VIEW_NAMES),
        "TOO_LARGE": TOO_LARGE,
        "PROTECTED_BOOK": _PROTECTED_BOOK,
    }
    wishes = everyday_wishes(without=_ON_THE_RIBBON)
    options = [[wish.option, None, f"{wish.sentence}: type {wish.example}"] for wish in wishes]
    return "\n".join(
        [
            "' Written when the add-in is built.\nOption Explicit\nOption Private Module\n",
            *(f"Public Const {name} = {_literal(value)}" for name, value in constants.items()),
            _text_function("InterpreterPath", interpreter),
            _text_function("ServerCommand", commands.windows_command(interpreter)),
            _lines_function("ExampleLines", paper.example_cells()),
            _lines_function("OptionLines", [[OPTIONS_TITLE, None, _BLOCK_ADVICE], *options]),
            _text_function("OtherOptions", _other_options(shown=[wish.option for wish in wishes])),
            "",
        ]
    )


def _other_options(shown: list[str]) -> str:
    """For a MsgBox, which takes about 1,000 characters."""
    paragraphs = ["For another option, type its name under the last line there, and its value beside it."]
    for topic in (RULES, RESULTS, READING):
        names = [name for name, field in OPTIONS.items() if field.topic == topic]
        paragraphs.append(f"{topic.capitalize()}: {', '.join(name for name in names if name not in shown)}")
    return "\n\n".join(
        [*paragraphs, "Setup says what each column holds. docs/reference.md in the download explains each."]
    )


def _text_function(name: str, text: str) -> str:
    pieces = (f"    built = built & {_literal(text[i : i + _TEXT_A_LINE])}" for i in range(0, len(text), _TEXT_A_LINE))
    opening = f"\nPublic Function {name}() As String\n    Dim built As String"
    return "\n".join([opening, *pieces, f"    {name} = built\nEnd Function"])


def _lines_function(name: str, rows: Sequence[Sequence[object]]) -> str:
    lines = (f"    built.Add Array({', '.join(map(_literal, row or [None]))})" for row in rows)
    opening = f"\nPublic Function {name}() As Collection\n    Dim built As New Collection"
    return "\n".join([opening, *lines, f"    Set {name} = built\nEnd Function"])


def _literal(value: object) -> str:
    """A text as VBA source in ASCII, since VBA reads its modules in whatever code page the computer has."""
    if not isinstance(value, str):
        return "Empty" if value is None else str(value)
    parts = []
    for plain, other in re.findall(r"([ -~]+)|(.)", value, re.DOTALL):
        units = memoryview(other.encode("utf-16-le", "surrogatepass")).cast("H")
        parts += ['"' + plain.replace('"', '""') + '"'] if plain else [f"ChrW({unit})" for unit in units]
    return " & ".join(parts)
