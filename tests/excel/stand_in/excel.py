"""An Excel with the built add-in loaded, and a user's hands on it."""

import re
import tempfile
from functools import cache
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication, Workbook
from pyopenvba.interpreter._preprocess import strip_directives
from pyopenvba.interpreter._values import MISSING, VBAArray

from xl_starcover.excel.addin.build import build_addin

from .com import to_python, to_vba
from .members import Answering, extras
from .ribbon import Ribbon

WINDOWS_PYTHON = r"C:\Users\Олена O'Neil\Star Cover\Scripts\python.exe"
# The model cannot call into a library, so these take the place of the Declare lines and what it lacks of VBA.
_OUTSIDE = """
Function LoadLibrary(ByVal path As String) As Long
    LoadLibrary = IIf(CreateObject("outside").LoadLibrary(path), 1, 0)
End Function
Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal command As String, ByVal mode As Long) As Long
    result = CreateObject("outside").Start(command)
    If result = "" Then Set result = CreateObject("outside").Server Else XLPyDLLActivateAuto = 1
End Function
Function AppleScriptTask(ByVal script As String, ByVal handler As String, ByVal parameters As String) As String
    AppleScriptTask = CreateObject("outside").AppleScriptTask(script, handler, parameters)
End Function
Function GetSetting(ByVal program As String, ByVal section As String, ByVal key As String, ByVal fallback As String)
    GetSetting = CreateObject("outside").GetSetting(program & "\\" & section, key)
End Function
Sub SaveSetting(ByVal program As String, ByVal section As String, ByVal key As String, ByVal content As String)
    CreateObject("outside").SaveSetting program & "\\" & section, key, content
End Sub
Sub DoEvents()
End Sub
"""


def modules_in(path):
    with ExcelFile(path) as addin:
        return {name: addin.get_module(name) for name in addin.module_names()}


@cache
def shipped_modules(interpreter):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "StarCover.xlam")).write_bytes(build_addin(interpreter))
        return modules_in(path)


class Excel:
    def __init__(self, server, interpreter=WINDOWS_PYTHON, modules=None):
        self.server, self.model = server, ExcelApplication()
        self.application, self.interpreter = self.model.application, self.model.interpreter
        self.settings = {}
        self.addin = self.application._this_workbook = Workbook(self.application, "StarCover.xlam")
        self.addin.add_sheet("Sheet1")
        sources = modules or shipped_modules(interpreter)
        self._handlers = sources["ThisWorkbook"]
        for name, source in sources.items():
            code = strip_directives(source, constants={"Mac": server.is_mac})
            code = re.sub(r"(?m)^\s*(Private )?Declare .*|WithEvents ", "", code)
            if name != "Sheet1":
                self.model.add_module(code, name=name, kind="document" if name == "ThisWorkbook" else "standard")
        self.model.add_module(_OUTSIDE, name="Outside")
        outside = Answering(
            LoadLibrary=lambda path: self.server.load_library(path),
            Start=lambda command: self.server.start(command) or "",
            Server=lambda: Answering(CallUDF=lambda *given: self.server.call_udf(*given)),
            AppleScriptTask=lambda *arguments: self.server.apple_script(*arguments),
            GetSetting=lambda *key: self.settings.get(key, ""),
            SaveSetting=lambda *given: self.settings.update({given[:2]: given[2]}),
        )
        self.interpreter.host.create = lambda _: outside
        run = self.interpreter.run
        self.interpreter.run = lambda name, *rest: run(name.removeprefix("'StarCover.xlam'!"), *rest)
        self.model.run("ThisWorkbook.Workbook_Open")
        self.ribbon = Ribbon(self.model)
        if not modules:  # an earlier release's VBA is not for today's ribbon.xml to load
            self.ribbon.load()
        self.book = self.add_book()

    def add_book(self):
        self.activate(book := self.model.add_workbook())
        return book

    def activate(self, book):
        book.vba_get("Activate")
        self.fire("WorkbookActivate", book)
        self.fire("WindowActivate", book, self.application.vba_get("ActiveWindow"))

    def fire(self, event, *arguments):
        """The model has no WithEvents."""
        self._raise(f"host_{event}", *arguments)

    def _raise(self, handler, *arguments):
        if self.application.enable_events and f"Sub {handler}(" in self._handlers:
            self.model.run(f"ThisWorkbook.{handler}", *arguments)

    @property
    def timers(self):
        return extras(self.application).setdefault("timers", [])

    def tick(self):
        """Excel is idle for a moment. Only then does OnTime fire, or Excel for Mac answer an Apple event."""
        self.server.while_idle(self.application)
        if self.timers:
            self.model.run(self.timers.pop(0)[1])

    def idle(self):
        for _ in range(1000):
            if not self.timers:
                return
            self.tick()
        raise AssertionError("The add-in never lets Excel rest.")

    def open(self, path):
        self.model.open_workbook(path)
        self.fire("WorkbookOpen", self.application.active_book)

    def close(self):
        self.fire("WorkbookBeforeClose", self.application.active_book, False)
        self.vba("ActiveWorkbook.Close False")

    def begin_to_quit(self):
        """Up to where Excel would ask whether to save."""
        self.fire("WorkbookBeforeClose", self.application.active_book, False)
        self._raise("Workbook_BeforeClose", False)

    def vba(self, *statements):
        self.model.add_module("\n".join(["Sub UserAction()", *statements, "End Sub"]), name="User")
        self.model.run("UserAction")

    def ask(self, expression):
        return self.model.evaluate(expression)

    def range(self, address, sheet=None):
        book = self.application.active_book
        return (book.sheet_named(sheet) if sheet else book.sheets_[0]).vba_get("Range", [address])

    def put(self, corner, rows, sheet=None):
        for down, row in enumerate(rows):
            if len(row):
                line = self.range(corner, sheet).vba_get("Offset", [down, 0]).vba_get("Resize", [1, len(row)])
                line.vba_set("Value2", to_vba(list(row)))

    def value(self, address, sheet=None):
        return to_python(self.range(address, sheet).vba_get("Value2"), wrap=None)

    def select(self, address):
        self.range(address).sheet.vba_get("Activate")
        self.range(address).vba_get("Select")

    def calculate(self, *arguments, cell="Z1"):
        """What =STARCOVER(…) in `cell` spills. None stands for an argument left out. The calculation does not end."""
        caller = extras(self.application)["Caller"] = self.range(cell) if isinstance(cell, str) else cell
        if not extras(self.application).get("in_wizard"):
            self.place(caller, lambda: self.calculate(*arguments, cell=caller))
        given = [MISSING if a is None else to_vba(float(a) if type(a) is int else a) for a in arguments]
        try:
            result = self.interpreter.run("STARCOVER", given)
        finally:
            del extras(self.application)["Caller"]
        spilled = to_python(result, wrap=None)
        return (spilled,) if isinstance(result, VBAArray) and result.dimensions == 1 else spilled

    def place(self, cell, formula):
        extras(cell.sheet).setdefault("formulas", {})[cell.vba_get("Address")] = formula

    def formula(self, wages, *arguments, cell="Z1"):
        spilled = self.calculate(self.range(wages) if isinstance(wages, str) else wages, *arguments, cell=cell)
        self.fire("AfterCalculate")
        self.idle()
        return spilled

    def press(self, label, *arguments):
        self.ribbon.press(label, *arguments)

    def click(self, label, *arguments, typing=()):
        """Presses it, answers its questions and waits. Returns all that the dialogs said."""
        self.interpreter.answers[:] = typing
        self.press(label, *arguments)
        self.idle()
        assert not self.interpreter.answers, "fewer questions were asked"
        return self.told()

    def told(self):
        messages = [prompt for _, prompt, *_ in self.model.dialogs]
        self.model.dialogs.clear()
        return "\n".join(messages)

    @property
    def sheet_names(self):
        return [sheet.name for sheet in self.application.active_book.sheets_]

    @property
    def switches(self):
        app = self.application
        return app.enable_events, app.screen_updating, app.display_alerts, app.calculation, app.status_bar
