"""The commands that start Python from Excel. Apart from the interpreter's path they are constants."""

import os
import shlex
import sys
from pathlib import Path

from ...solver import StarCoverError
from .. import relay
from ..log import LOG_NAME, LONGEST_LINE, MOST_LINES

# -E ignores PYTHONPATH and its kin. -P keeps the current folder, which may be the workbook's, off the import path.
ISOLATION = ("-E", "-P")
SCRIPT_TITLE = "-- Star Cover's way from Excel to its Python. starcover install writes this file."


def this_interpreter() -> str:
    """Spelled so that xlwings' DLL can start it. That DLL knows only the system's old code page."""
    path = sys.executable
    if sys.platform == "win32":
        import win32api

        for spelling in (path, win32api.GetShortPathName(path)):
            if spelling.encode("mbcs", "replace").decode("mbcs") == spelling:
                return spelling
        raise StarCoverError(
            f"xlwings cannot start {path}, because this Windows has no old-style spelling for its letters. "
            r"Install into a folder with a plain name: install-windows.cmd C:\StarCover"
        )
    return path


def windows_command(interpreter: str) -> str:
    """No shell takes part. The DLL fills in $(CLSID)."""
    if "$(" in interpreter:
        raise StarCoverError(f"xlwings cannot start {interpreter}. Install into a folder without $( in its name.")
    return f'"{interpreter}" {" ".join(ISOLATION)} -m xl_starcover.excel.server $(CLSID)'


def mac_command(interpreter: str, support: Path) -> str:
    """Relays the piece in $1. If that fails it prints ! and the cause, and logs it, which Python then cannot."""
    return "; ".join(
        [
            f"folder={_shell_word(str(support))}",
            f'log="$folder/{LOG_NAME}"',
            'mkdir -p "$folder"',
            f'if said=$({_shell_word(interpreter)} -I -S {_shell_word(relay.__file__)} "$folder" "$1" 2>&1)',
            'then printf %s "$said"',
            f'else cause=$(printf %s "$said" | tail -n 1 | cut -c 1-{LONGEST_LINE - 50})',
            f'kept=$(tail -n {MOST_LINES - 1} "$log" 2>/dev/null)',
            'printf "%s\\n" ${kept:+"$kept"} "$(date "+%F %T") Python did not answer: $cause" > "$log"',
            'printf %s "!$cause"',
            "fi",
        ]
    )


def applescript(interpreter: str, support: Path) -> str:
    """Our script for macOS.

    That of xlwings runs the user's shell profile, and does not wait to hear if Python started.
    """
    command = mac_command(interpreter, support).replace("\\", "\\\\").replace('"', '\\"')
    return (
        f"{SCRIPT_TITLE}\non Relay(piece)\n"
        f'\treturn do shell script "set -- " & quoted form of piece & "; {command}"\nend Relay\n'
    )


def _shell_word(path: str) -> str:
    """A path as a shell word in ASCII, since nothing says in which encoding a script's text is read."""
    if path.isascii() and path.isprintable():
        return shlex.quote(path)
    return "\"$(printf '" + "".join(f"\\{byte:03o}" for byte in os.fsencode(path)) + "')\""
