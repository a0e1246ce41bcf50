"""Runs under Wine in Excel's place: the shipped VBA, with the real DLL, COM server and xlwings behind it."""

import ctypes
import json
import os
from pathlib import Path
from types import SimpleNamespace

import pythoncom
import win32api
import win32com.server.policy
import win32com.server.util
import win32con
import win32event
import winerror
import xlwings as xw
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._values import VBAArray, VBAErrorValue
from win32com.client import VARIANT, Dispatch
from win32com.server.exception import COMException
from xlwings import _xlwindows

from tests.excel.stand_in.com import needs_arguments, to_python, to_vba
from tests.excel.stand_in.excel import Excel
from xl_starcover import StarCoverError, paper
from xl_starcover.excel.addin.commands import this_interpreter
from xl_starcover.excel.setup import bridge, trial


class Served:
    """An object of the model as a real COM object."""

    def __init__(self, target):
        self.target = target

    def _dynamic_(self, name, lcid, flags, arguments):
        name = "Item" if name == "_value_" else name
        if flags & pythoncom.DISPATCH_PROPERTYPUT:
            return self.target.vba_set(name, to_vba(arguments[0]))
        if needs_arguments(self.target, name) and not flags & pythoncom.DISPATCH_METHOD:
            raise COMException(scode=winerror.DISP_E_BADPARAMCOUNT)  # how pywin32 learns that it is a method
        result = to_python(self.target.vba_get(name, [*map(to_vba, arguments)]), served)
        return list(result) if isinstance(result, tuple) else result


def served(target):
    return pythoncom.WrapObject(win32com.server.policy.DynamicPolicy(Served(target)))


def as_variant(value):
    """pywin32 can send only one code as a true VT_ERROR. The others go as the integers that it makes of them."""
    if isinstance(value, VBAErrorValue) and value.number == 2000:
        return VARIANT(pythoncom.VT_ERROR, 0)
    if not isinstance(value, VBAArray):
        return served(value) if isinstance(value, VBAObject) else to_python(value, None)
    items = tuple(map(as_variant, value.items))
    height = value.bounds[0][1] - value.bounds[0][0] + 1
    return bridge.variants(items if value.dimensions == 1 else tuple(items[row::height] for row in range(height)))


class RealServer:
    is_mac = False

    def while_idle(self, application):
        pass

    def load_library(self, path):
        if ctypes.windll.kernel32.LoadLibraryA(path.encode("mbcs")):
            self.dll = Path(path)
        return hasattr(self, "dll")

    def start(self, command):
        try:
            self.server = bridge.activate(self.dll, command, bridge.START)
        except StarCoverError as failure:
            return str(failure)

    def call_udf(self, *arguments):
        return to_vba(self.server.CallUDF(*map(as_variant, arguments)))

    def crash(self):
        process = win32api.OpenProcess(win32con.PROCESS_ALL_ACCESS, False, self.process())
        win32api.TerminateProcess(process, 1)
        win32event.WaitForSingleObject(process, win32event.INFINITE)

    def ask(self, module, function):
        return self.server.Var(self.server.Call(self.server.Module(module), function))

    def process(self):
        return self.ask("os", "getpid")


class CellOfExcel2019:
    _public_methods_, _public_attrs_ = (), ("FormulaArray",)


def entered_without_formula2():
    cell = CellOfExcel2019()
    through_com = _xlwindows.COMRetryObjectWrapper(Dispatch(win32com.server.util.wrap(cell)))
    trial._enter_formula(SimpleNamespace(range=lambda _: xw.Range(impl=_xlwindows.Range(xl=through_com))))
    return cell.FormulaArray


server = RealServer()
excel = Excel(server, this_interpreter())
excel.put("A1", paper.example_cells()[:6])
found = {"total": excel.formula("A1:K6", None, "total"), "processes": [server.process()]}
found["pairs"] = excel.formula("A1:K6", None, None, "steps=no")
found["told"] = excel.told() + excel.click("Solve")
found["sheets"] = {name: excel.value("B3", name) for name in excel.sheet_names if name.startswith("Assignment")}
found["processes"].append(server.process())
for name, number in (("#N/A", 2042), ("#SPILL!", 2045), ("0x80020004", 2000)):
    excel.vba(f'Worksheets(1).Range("C4").Value = CVErr({number})')
    found[name] = excel.formula("A1:K6")
excel.add_book()
excel.put("A1", [[None, "Ann", "Bo", "Олена"], ["North", 4, 1, 3], ["South", 2, 0, 5]])
excel.vba('Worksheets.Add(After:=Worksheets(1)).Name = "Routes"')
excel.put("A1", [["Route", "Zorb"], ["North", 1], ["South", 2]], "Routes")
excel.select("B2")
found["asked"] = excel.click("Solve", typing=["1"]), excel.value("B3", "Assignment")
found["holds on Excel"] = pythoncom._GetGatewayCount()
found["esc"] = server.ask("xl_starcover.excel.entry", "is_escape_down")
server.crash()
found["after a crash"] = excel.formula("A1:D3", 1, "total")
found["processes"].append(server.process())
found["without Formula2"] = entered_without_formula2()
print(json.dumps(found), flush=True)
os._exit(0)  # as Excel ends, with no word to the server
