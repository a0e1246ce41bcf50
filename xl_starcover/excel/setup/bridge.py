"""Calls Python as the add-in's VBA does: through xlwings' DLL and COM server on Windows, and the relay on macOS.

On Windows the doctor runs this as a program, which prints the total of the paper's table.
"""

import ctypes
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ... import paper
from ...solver import StarCoverError
from .. import ENTRY_MODULE, PROTOCOL
from ..addin import xlwings_files
from ..addin.commands import mac_command, this_interpreter, windows_command

START, STOP = 1, -1
_VT_BSTR = 8


class _Variant(ctypes.Structure):
    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("pointer", ctypes.c_void_p),
        ("rest", ctypes.c_void_p),
    )


def find_dll(interpreter: str, bits: int) -> Path | None:
    """The DLL's path, looked for as xlwings' VBA does: beside the interpreter, then one folder up."""
    candidates = (folder / xlwings_files.dll_name(bits) for folder in Path(interpreter).parents[:2])
    return next((path for path in candidates if path.is_file()), None)


def activate(dll: Path, command: str, mode: int) -> Any:
    """The server's COM object, or None once it is stopped."""
    import pythoncom
    from win32com.client.dynamic import DumbDispatch

    result = _Variant()
    library = ctypes.WinDLL(str(dll))  # type: ignore[attr-defined, unused-ignore]
    if library.XLPyDLLActivateAuto(ctypes.byref(result), command.encode("mbcs"), mode):
        raise StarCoverError(ctypes.wstring_at(result.pointer) if result.kind == _VT_BSTR else "The DLL failed.")
    return DumbDispatch(pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch)) if mode == START else None


def variants(items: Sequence[Any]) -> Any:
    """The values as VBA's Array() is passed. Left to itself, pywin32 would make one rectangle of nested tuples."""
    import pythoncom
    from win32com.client import VARIANT

    return VARIANT(pythoncom.VT_ARRAY | pythoncom.VT_VARIANT, [variants(x) if type(x) is list else x for x in items])


def _papers_total(call: Callable[[list[Any]], Any]) -> Any:
    state = call([PROTOCOL, "spill", "doctor", [[["value", paper.WAGES]], ["value", "total"]]])
    while state[0] == "wait":
        state = call([PROTOCOL, "follow", "doctor", None])
    return call([PROTOCOL, "collect", "doctor", None]) if state[0] == "ready" else state[1]


def total_through_relay() -> Any:
    """By a Python of its own, which ends when its folder goes."""

    def call(message: list[Any]) -> Any:
        command = ["/bin/sh", "-c", mac_command(this_interpreter(), Path(folder)), "-", f"0:0 . {json.dumps(message)}/"]
        reply = subprocess.run(command, capture_output=True, text=True, errors="replace").stdout
        if not reply.startswith("."):
            raise StarCoverError(reply[1:])
        cells = [
            float(x[1:]) if x[0] == "n" else bytes.fromhex(x[1:]).decode("utf-16-be") for x in reply[1:-1].split(",")
        ]
        return cells if len(cells) > 1 else cells[0]

    with tempfile.TemporaryDirectory() as folder:
        return _papers_total(call)


def main() -> None:
    interpreter = this_interpreter()
    dll = find_dll(interpreter, 8 * ctypes.sizeof(ctypes.c_void_p))
    if dll is None:
        sys.exit("xlwings' DLL is missing.")
    command = windows_command(interpreter)
    server = activate(dll, command, START)
    try:
        print(_papers_total(lambda message: server.CallUDF(ENTRY_MODULE, "exchange", variants([message]))))
    finally:
        server = None
        activate(dll, command, STOP)


if __name__ == "__main__":
    main()
