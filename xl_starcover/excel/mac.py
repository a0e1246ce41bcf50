"""The Python that stays running beside Excel on macOS, where xlwings has no server. relay.py starts it.

Calls from VBA come in on one thread. The main thread writes sheets through xlwings, which works only while no macro
runs, so it must never be what a macro is waiting for.
"""

import json
import os
import socket
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any

from .. import __version__
from ..report.views import View
from ..solver import StarCoverError
from . import log
from .calls import CallHandler
from .reading.arguments import ERROR_BASE
from .relay import PIECE, SOCKET_NAME, read_all
from .server import spare_other_excels
from .task import Errand, explain

_LINGER, _LINGER_IF_BUSY = 3, 600  # seconds without a call, once Excel has gone


class Pieces:
    """StarCoverRelay.bas's other end. A piece is `call:position verb text/`; the stroke shows that it came whole.

    The verb is + while more of the message follows, . for its end, and ? to fetch more of the reply.
    """

    def __init__(self, answer: Callable[[Any], View]) -> None:
        self._answer = answer
        self._call, self._message, self._reply, self._sent = "", list[str](), "", 0

    def take(self, piece: str) -> str:
        if not piece.endswith("/"):
            raise StarCoverError("The request arrived cut short.")
        call, verb, text = piece[:-1].split(" ", 2)
        name, _, position = call.partition(":")
        if (verb, position) in (("+", "0"), (".", "0")):
            self._call, self._message = name, []
        if name != self._call or (verb != "?" and int(position) != sum(map(len, self._message))):
            raise StarCoverError("Part of the request was lost. Is a second Excel using Star Cover?")
        self._message.append(text)
        if verb == "+":
            return "./"
        if verb == ".":
            message = json.loads("".join(self._message), parse_int=float, object_hook=_error_as_on_windows)
            self._message, self._sent = [], 0
            self._reply = ";".join(",".join(map(_encoded, row)) for row in self._answer(message))
        self._sent += PIECE
        return f"{'+' if self._sent < len(self._reply) else '.'}{self._reply[self._sent - PIECE : self._sent]}/"


def _error_as_on_windows(error: dict[str, float]) -> int:
    return ERROR_BASE + int(error["error"])


def _encoded(cell: str | float) -> str:
    if isinstance(cell, str):
        return "t" + cell.encode("utf-16-be", "surrogatepass").hex()
    return f"b{cell:d}" if isinstance(cell, bool) else f"n{cell!r}".replace("e", "E")


def _excels() -> list[Any]:
    import xlwings as xw

    spare_other_excels()
    return list(xw.apps)


@lru_cache(maxsize=1)
def _excel_of(ticket: str) -> Any:
    apps = _excels()
    for app in apps:
        with suppress(Exception):  # that one has no add-in
            if len(apps) == 1 or str(app.macro("StarCoverDo")(ticket, "hello", "", "")).startswith("+"):
                return app
    raise StarCoverError("xlwings cannot find this Excel.")


def _is_running(process: int) -> bool:
    try:
        os.kill(process, 0)
    except OSError:
        return False
    return True


def _identity(name: str) -> tuple[int, int] | None:
    with suppress(OSError):
        found = Path(name).stat()
        return found.st_ino, found.st_mtime_ns
    return None


def serve(folder: Path) -> None:
    os.chdir(folder)  # a socket's full path may be only about 100 letters long
    os.umask(0o077)
    log.keep_in(folder)
    log.note(f"Started {__version__}")
    errands: SimpleQueue[Errand] = SimpleQueue()
    calls = CallHandler(_excel_of, errands.put)
    last_call = time.monotonic()

    def listen(listener: socket.socket) -> None:
        nonlocal last_call
        pieces = Pieces(calls.answer)
        while True:
            with listener.accept()[0] as caller, suppress(OSError):
                last_call = time.monotonic()
                try:
                    reply = pieces.take(read_all(caller))
                except Exception as error:
                    reply = f"!{explain(error, 'relaying')}"
                caller.sendall(reply.encode("ascii", "replace"))

    Path(SOCKET_NAME).unlink(missing_ok=True)
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(SOCKET_NAME)
    ours = _identity(SOCKET_NAME)
    listener.listen()
    Thread(target=listen, args=[listener], daemon=True).start()
    excels = []
    try:
        excels = [app.pid for app in _excels()]
    except Exception as error:  # formulas can still spill
        log.note_fault("looking for Excel", error)
    while _identity(SOCKET_NAME) == ours:  # an install takes the socket away
        linger = _LINGER_IF_BUSY if calls.is_busy else _LINGER
        if not any(map(_is_running, excels)) and time.monotonic() - last_call > linger:
            break
        with suppress(Empty):
            errands.get(timeout=1)(_excel_of)


if __name__ == "__main__":
    serve(Path(sys.argv[1]))
