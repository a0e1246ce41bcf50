"""The button and the formula in the model of Excel. The model's own time says nothing of Excel's, so it is left out."""

import gc
import time
from contextlib import contextmanager
from unittest import mock

from tests.excel.stand_in.com import Dispatch
from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalServer
from xl_starcover.excel.writing.dressing import block_entry, dressing
from xl_starcover.report.sheet import Formula
from xl_starcover.table.address import Area, cell_name


class Workbook:
    """A case's jobs on the first sheet, with any staff list on the second."""

    def __init__(self, files):
        self._excel = Excel(LocalServer())
        self._jobs, self._staff = (self._range_of(files.get(name, [[]])) for name in ("jobs.csv", "staff.csv"))
        self._excel.put("A1", files["jobs.csv"])
        if "staff.csv" in files:
            self._excel.vba('Worksheets.Add(, Worksheets(1)).Name = "Staff"')
            self._excel.put("A1", files["staff.csv"], "Staff")

    def button(self, options):
        """Python's seconds, and the calls that it makes into Excel."""
        excel, options = self._excel, {**options, **{key: own for key, own in _IN_EXCEL.items() if key in options}}
        excel.put(cell_name(1, self._jobs.right + 2), [["Star Cover options"], *options.items()])
        excel.select("A2")
        excel.server.calls.clear()
        with _pythons_seconds() as seconds, _sparing_the_model():
            if message := excel.click("Solve"):
                raise SystemExit(message)
        return f"{sum(seconds):.2f}", f"{len(excel.server.calls):,}"

    def formula(self, options):
        """Python's seconds for the total."""
        excel = self._excel
        text = "; ".join(f"{name}={value}" for name, value in options.items() if name not in _IN_EXCEL)
        cells = ["staff", excel.range(str(self._staff), "Staff")] if "staff" in options else []
        cells += ["previous", excel.range("A1", "People").vba_get("CurrentRegion")] if "previous" in options else []
        with _pythons_seconds() as seconds:
            total = excel.calculate(excel.range(str(self._jobs)), None, "total", text, *cells, cell="ZZ1")
        if not isinstance(total, float):
            raise SystemExit(total)
        return f"{sum(seconds):.2f}"

    @staticmethod
    def _range_of(rows):
        return Area(1, 1, len(rows), len(rows[0]))


_IN_EXCEL = {"staff": "Staff", "previous": "latest"}


def _sparing_the_model():
    """Give the model values for formulas, and scripts with no orders. It would take many minutes over those."""
    return mock.patch.multiple(
        "xl_starcover.excel.writing.live",
        block_entry=lambda cell: block_entry(cell.value if isinstance(cell, Formula) else cell),
        dressing=lambda sheet: (part.rpartition("\n")[2] for part in dressing(sheet)),
    )


@contextmanager
def _pythons_seconds():
    """A list of the seconds of each call to Python, and of each call back into the model with a minus sign."""
    seconds = []
    gc.freeze()  # or the collector would walk the whole model on Python's time

    def timed(owner, name, sign):
        function = getattr(owner, name)

        def call(*arguments, **named):
            start = time.perf_counter()
            try:
                return function(*arguments, **named)
            finally:
                seconds.append(sign * (time.perf_counter() - start))

        return mock.patch.object(owner, name, call)

    with timed(LocalServer, "call_udf", 1), timed(Dispatch, "_invoke", -1), timed(Dispatch, "__setattr__", -1):
        yield seconds
