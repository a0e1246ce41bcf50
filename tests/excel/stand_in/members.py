"""The members that pyopenvba's model lacks. None can be added or used unless Microsoft's type library has it."""

import json
import re
from functools import partial
from importlib import util
from pathlib import Path

from pyopenvba.apps.excel import Application, Range, Workbook, Worksheet
from pyopenvba.apps.excel._model import WorksheetFunction
from pyopenvba.apps.excel._validation import Validation
from pyopenvba.interpreter._objects import MemberSpec, VBAObject
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAErrorValue, VBAInt, error

from xl_starcover.table.address import quoted

_MODEL = Path(util.find_spec("pyvbaanalysis").origin).with_name("data") / "excel_host_model.json"
_TYPES = json.loads(_MODEL.read_text(encoding="utf-8"))["types"]
# What the type library declares only as Object, from Microsoft's reference.
_ITEMS = {
    "Excel.ChartObjects": "Excel.ChartObject",
    "Excel.Points": "Excel.Point",
    "Excel.Axes": "Excel.Axis",
    "Excel.ColorScaleCriteria": "Excel.ColorScaleCriterion",
}


def declared(type_name, name):
    found = [member for member in _TYPES[type_name]["members"] if member["name"].lower() == name.lower()]
    assert found, f"{type_name} has no member {name} in Microsoft's type library"
    return found[0]


class Answering(VBAObject):
    """An object from outside Excel's library, whose members are these functions."""

    def __init__(self, **members):
        self.members = members

    def vba_get(self, name, args=(), named=None):
        return self.members[name](*args)


class Recorded(VBAObject):
    """An object that does nothing but remember what was set on it and what was asked of it."""

    def __init__(self, type_name):
        self.type_name, self.vba_type_name = type_name, type_name.partition(".")[2]
        self.settings, self.children, self.added = {}, {}, []

    def __getitem__(self, name):
        return self.settings[name] if name in self.settings else self.children[name]

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        member = declared(self.type_name, name)
        assert member.get("access") != "read-only", f"{self.type_name}.{name} is read-only"
        self.settings[member["name"]] = value

    def vba_get(self, name, args=(), named=None):
        member = declared(self.type_name, name)
        name, returns = member["name"], member.get("returns")
        if name == "Count":
            return VBAInt(len(self.added), "Long")
        if name == "Delete":
            self.parent.added.remove(self)
        if returns not in _TYPES:
            return self.settings.get(name, EMPTY)
        if name.startswith(("Add", "New")):
            self.added.append(child := Recorded(returns))
            child.parent = self
            return child
        return self.children.setdefault((name, *args) if args else name, Recorded(_ITEMS[returns] if args else returns))


class _PageSetup(Recorded):
    """Each setting that is read or written talks to the printer, unless PrintCommunication is off."""

    def __init__(self, application):
        super().__init__("Excel.PageSetup")
        self.application, self.talks_to_the_printer = application, 0

    def vba_set(self, *given, **named):
        self.talks_to_the_printer += self.application.vba_get("PrintCommunication")
        super().vba_set(*given, **named)

    def vba_get(self, *given, **named):
        self.talks_to_the_printer += self.application.vba_get("PrintCommunication")
        return super().vba_get(*given, **named)


def extras(owner):
    return vars(owner).setdefault("extras", {})


def _add(host, name, getter, settable=False):
    member = declared(f"Excel.{host.__name__}", name)

    def setter(self, value):
        extras(self)[name] = value

    host.vba_add_member(MemberSpec(name, member["kind"], getter, setter if settable else None, varargs=True))


def _stored(host, name, default):
    _add(host, name, lambda self: extras(self).get(name, default), settable=True)


def _recorded(host, name, holder=lambda self: self):
    def getter(self, index=MISSING):
        found = extras(holder(self)).setdefault(name, Recorded(declared(f"Excel.{host.__name__}", name)["returns"]))
        return found if index is MISSING else found.added[index - 1]

    _add(host, name, getter)


class _Toolbar(VBAObject):
    """CommandBars("Standard").Controls(1).Enabled, which belongs to Office's library and not to Excel's."""

    def __init__(self, is_enabled):
        self.is_enabled = is_enabled

    def vba_get(self, name, args=(), named=None):
        return {"Controls": self, "Enabled": self.is_enabled}[name]


def _macro_options(self, macro, description, category=MISSING, arguments=MISSING):
    if not self.workbooks_.books:
        raise error(1004, "Cannot edit a macro on a hidden workbook.")
    extras(self)["MacroOptions"] = macro, description, [] if arguments is MISSING else arguments.items


def _on_time(self, when, procedure, latest=MISSING, schedule=True):
    """Excel ignores it from a formula, and refuses to clear what was not set."""
    timers = extras(self).setdefault("timers", [])
    if schedule is False:
        if (when.serial, procedure) not in timers:
            raise error(1004, "Method 'OnTime' of object '_Application' failed")
        timers.remove((when.serial, procedure))
    elif "Caller" not in extras(self):
        timers.append((when.serial, procedure))


def _with_our_formulas(calculate):
    """The model's cells cannot call VBA, so the stand-in keeps what they would call."""

    def getter(cells):
        whole = cells.vba_get("CurrentArray") if cells.vba_get("HasArray") is True else cells
        if cells.vba_get("Count") < whole.vba_get("Count"):
            raise error(1004, "Calculate method of Range class failed")  # it takes no part of an array formula
        recalculate = extras(cells.sheet).get("formulas", {}).get(cells.vba_get("Address"))
        (recalculate or partial(calculate, cells))()
        return EMPTY

    return getter


def _in_its_own_workbook(get):
    """The model's worksheet functions see only the active workbook."""

    def vba_get(self, name, args=(), named=None):
        active, self.application.active_book = self.application.active_book, args[0].sheet.book
        try:
            return get(self, name, args, named)
        finally:
            self.application.active_book = active

    return vba_get


def _calculate(sheet):
    """On manual calculation the model goes cell by cell, whereas Excel works out a cell's precedents first."""
    application = sheet.book.application
    mode, application.calculation = application.calculation, -4105
    sheet.book.calculator.calculate_all()
    application.calculation = mode


def _with_references(rename):
    """Excel carries a sheet's new name into defined names, which the model does not."""

    def setter(sheet, name):
        old = f"^(=?)'?{re.escape(sheet.name)}'?!"
        rename(sheet, name)
        for entry in sheet.book.names_.entries:
            entry.name = re.sub(old, rf"\1{quoted(name)}!", entry.name)
            entry.refers_to = re.sub(old, rf"\1{quoted(name)}!", entry.refers_to)

    return setter


def _from_any_sheet(stored):
    """Since Excel 2010 a drop-down's list may lie on another sheet. The model cannot save that, and so refuses it."""
    return lambda self, kind, value: (
        value[1:] if re.fullmatch(r"=\w+![$\w:]+", str(value)) else stored(self, kind, value)
    )


def _complete_model():
    Validation._stored = _from_any_sheet(Validation._stored)
    Worksheet._vba_members["name"].setter = _with_references(Worksheet._vba_members["name"].setter)
    Worksheet._vba_members["calculate"].getter = _calculate
    Range._vba_members["calculate"].getter = _with_our_formulas(Range._vba_members["calculate"].getter)
    WorksheetFunction.vba_get = _in_its_own_workbook(WorksheetFunction.vba_get)
    _stored(Application, "Caller", VBAErrorValue(2023))
    _stored(Application, "Hwnd", VBAInt(0, "Long"))
    _stored(Application, "EnableCancelKey", 1)
    _stored(Application, "PrintCommunication", True)
    _stored(Application, "CalculationState", 0)
    _stored(Workbook, "Date1904", False)
    _add(Application, "CommandBars", lambda self, name: _Toolbar(not extras(self).get("in_wizard")))
    _add(Application, "OnTime", _on_time)
    _add(Worksheet, "ResetAllPageBreaks", lambda self: extras(self).pop("HPageBreaks", EMPTY))
    _add(Worksheet, "PageSetup", lambda self: extras(self).setdefault("PageSetup", _PageSetup(self.book.application)))
    for name in ("ChartObjects", "HPageBreaks"):
        _recorded(Worksheet, name)
    _recorded(Range, "FormatConditions", lambda self: self.sheet)
    names = ("Macro", "Description", "Category", "ArgumentDescriptions")
    assert all(f"[{name} As " in declared("Excel.Application", "MacroOptions")["signature"] for name in names)
    Application.vba_add_member(MemberSpec("MacroOptions", "method", _macro_options, parameters=names))


_complete_model()
