"""The add-in's VBA: our sources, xlwings' part, and one module of facts that Python knows when it builds."""

import re
from collections.abc import Sequence
from pathlib import Path

from ... import paper
from ...options import OPTION_FIELDS, READING, TOPICS
from ...report.views import VIEW_NAMES
from ...table.grid import MOST_CELLS, OPTIONS_TITLE, RESULT_TITLE, TOO_LARGE
from .. import ENTRY_MODULE, PROTOCOL, SCRIPT_NAME
from ..relay import PIECE
from ..task import STOPPED
from . import commands, xlwings_files

SOURCES = Path(__file__).with_name("vba")
_ON_THE_RIBBON = ("h", "maximize", "transpose")
_READING_SHOWN = ("layout", "leave_out")  # the others are for files, or come up as questions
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
        "OPTION_NAMES": ", ".join(OPTION_FIELDS),
        "VIEW_NAMES": ", ".join(VIEW_NAMES),
        "TOO_LARGE": TOO_LARGE,
        "PROTECTED_BOOK": _PROTECTED_BOOK,
    }
    options = [
        [name, None, field.metadata["hint"]]
        for name, field in sorted(OPTION_FIELDS.items(), key=lambda entry: TOPICS.index(entry[1].metadata["topic"]))
        if name not in _ON_THE_RIBBON and (field.metadata["topic"] != READING or name in _READING_SHOWN)
    ]
    return "\n".join(
        [
            "' Written when the add-in is built.\nOption Explicit\nOption Private Module\n",
            *(f"Public Const {name} = {_literal(value)}" for name, value in constants.items()),
            _text_function("InterpreterPath", interpreter),
            _text_function("ServerCommand", commands.windows_command(interpreter)),
            _lines_function("ExampleLines", paper.example_cells()),
            _lines_function("OptionLines", [[OPTIONS_TITLE], *options]),
            "",
        ]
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
    """In ASCII, since VBA reads its modules in whatever code page the computer has."""
    if not isinstance(value, str):
        return "Empty" if value is None else str(value)
    parts = []
    for plain, other in re.findall(r"([ -~]+)|(.)", value, re.DOTALL):
        units = memoryview(other.encode("utf-16-le", "surrogatepass")).cast("H")
        parts += ['"' + plain.replace('"', '""') + '"'] if plain else [f"ChrW({unit})" for unit in units]
    return " & ".join(parts)
