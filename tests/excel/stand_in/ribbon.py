"""The ribbon as Microsoft describes it: each window has its own, which keeps a callback's answer until Invalidate."""

from xml.etree import ElementTree

from xl_starcover.excel.addin.modules import SOURCES

from .members import Answering

_ASKING = """
Function AskCallback{name}(control)
    Dim shown
    {name} control, shown
    AskCallback{name} = shown
End Function
"""


class Ribbon:
    def __init__(self, model):
        self._model, self._xml = model, ElementTree.parse(SOURCES / "ribbon.xml").getroot()
        self._kept = {}  # by workbook, what each box shows

    def load(self):
        self._model.run(self._xml.get("onLoad"), Answering(Invalidate=lambda: self._boxes.clear()))

    def press(self, label, *entered):
        """Works a control through the callback that ribbon.xml names."""
        control = self._control(label)
        if entered:
            (self._boxes[label],) = entered
        self._model.run(control.get("onAction") or control["onChange"], Answering(Tag=lambda: control["tag"]), *entered)

    def shows(self, label):
        """What this box shows in the active window."""
        if label not in self._boxes:
            control = self._control(label)
            callback = control.get("getPressed") or control["getText"]
            self._model.add_module(_ASKING.format(name=callback), name="Asking")
            self._boxes[label] = self._model.run(f"AskCallback{callback}", Answering(Tag=lambda: control["tag"]))
        return self._boxes[label]

    @property
    def _boxes(self):
        return self._kept.setdefault(self._model.application.active_book.name, {})

    def _control(self, label):
        return self._xml.find(f".//*[@label='{label}']").attrib
