"""What the add-in calls on Windows, through xlwings' COM server."""

import ctypes
import gc
import sys
from collections.abc import Sequence
from threading import Thread
from typing import Any

import xlwings as xw

from ..report.views import View
from .calls import CallHandler
from .task import Task

_GRACE, _KEY_INTERVAL = 0.5, 0.02  # seconds
_ESCAPE, _IS_DOWN = 0x1B, 0x8000


def is_escape_down() -> bool:
    """Whether Esc is held down in Excel, and not in a dialog or another program."""
    if sys.platform != "win32":
        return False
    windows, name = ctypes.windll.user32, ctypes.create_unicode_buffer(16)
    if windows.GetAsyncKeyState(_ESCAPE) & _IS_DOWN:
        windows.GetClassNameW(windows.GetForegroundWindow(), name, len(name))
    return name.value == "XLMAIN"


def _stop_on_escape(task: Task) -> None:
    """VBA listens for Esc too, but can miss a short press while it waits for us."""

    def watch() -> None:
        task.has_ended.wait(_GRACE)  # the Esc that closed a dialog may still be down
        while not task.has_ended.wait(_KEY_INTERVAL):
            if is_escape_down():
                task.stop()

    Thread(target=watch, daemon=True).start()


_calls = CallHandler(lambda _: xw.Book.caller().app, watch=_stop_on_escape)


@xw.func
@xw.arg("message", convert="raw")
@xw.ret(convert="raw")
def exchange(message: Sequence[Any]) -> View:
    try:
        return _calls.answer(message)
    finally:
        _let_go_of_excel()


def _let_go_of_excel() -> None:
    """xlwings keeps the calling workbook in a global. Any such reference keeps EXCEL.EXE alive once it is closed."""
    engine: Any = sys.modules.get("xlwings._xlwindows")
    if engine is not None and engine.BOOK_CALLER is not None:
        engine.BOOK_CALLER = None
        if not _calls.is_busy:
            gc.collect()
