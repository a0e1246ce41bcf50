"""Python's side in this process: xlwings' real Windows engine over stubs of pywin32, behind either way in."""

import ctypes
import datetime
import importlib
import sys
from contextlib import suppress
from functools import cache
from queue import Empty, SimpleQueue
from unittest import mock

import xlwings as xw

from xl_starcover.excel import SCRIPT_NAME
from xl_starcover.excel.calls import CallHandler
from xl_starcover.excel.mac import Pieces
from xl_starcover.excel.server import spare_other_excels

from .com import Dispatch, to_python, to_vba

_PYWIN32 = "pywintypes pythoncom win32api win32con win32com win32com.client win32gui win32process win32timezone"


@cache
def windows_engine():
    stubs = {name: mock.MagicMock(__file__="") for name in [*_PYWIN32.split(), "xlwings._win32patch"]}
    stubs["pywintypes"].configure_mock(TimeType=datetime.datetime, com_error=OSError)
    with mock.patch.multiple(ctypes, create=True, windll=mock.Mock(), oledll=mock.Mock(), PyDLL=mock.Mock()):
        added = {name: stub for name, stub in stubs.items() if name not in sys.modules}
        sys.modules.update(added)
        try:
            engine = importlib.import_module("xlwings._xlwindows")
        finally:
            for name in added:
                del sys.modules[name]
    spare_other_excels()
    if "excel" not in [known.name for known in xw.engines]:
        xw.engines.add(xw.Engine(impl=engine.engine))
    return engine


class LocalServer:
    """Does what xlwings' DLL and CallUDF do. The tests under Wine use the real ones instead."""

    is_mac = False

    def __init__(self):
        self.calls, self.commands = [], []

    def app(self, application):
        return xw.App(impl=windows_engine().App(xl=Dispatch(application, self.calls)))

    def while_idle(self, application):
        pass

    def load_library(self, path):
        return True

    def start(self, command):
        """Why the DLL failed, if it did."""
        self.commands.append(command)

    def call_udf(self, module, name, arguments, workbook=None):
        if workbook is not None:
            windows_engine().BOOK_CALLER = Dispatch(workbook, self.calls)
        rows = getattr(importlib.import_module(module), name)(*to_python(arguments, wrap=None))
        return to_vba(rows if len(rows) > 1 else rows[0] if len(rows[0]) > 1 else rows[0][0])


class LocalMac(LocalServer):
    """Does what the AppleScript, the relay and the server's loop do. test_mac_shell.py uses the real ones instead."""

    is_mac = True

    def __init__(self):
        super().__init__()
        self.restart()

    def restart(self):
        self.errands = SimpleQueue()
        self.pieces = Pieces(CallHandler(None, self.errands.put).answer)
        self.errands_a_tick = 1000

    def apple_script(self, script, handler, piece):
        assert (script, handler, len(piece) < 16_000) == (SCRIPT_NAME, "Relay", True)
        self.commands.append(piece)
        reply = self.pieces.take(piece)
        assert len(reply) < 16_000
        return reply

    def while_idle(self, application):
        with suppress(Empty):
            for _ in range(self.errands_a_tick):
                self.errands.get(timeout=0.05)(lambda ticket: self.app(application))
