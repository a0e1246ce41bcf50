"""Answers each call from the VBA, on either system. StarCoverFormula.bas and StarCoverTask.bas are the other end."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..report.views import View
from . import OUTDATED, PROTOCOL
from .reading.request import ExcelRequest, outcome_of_button
from .spill import spill_for
from .task import Connect, Errand, State, Task
from .writing.live import write_for_button, write_for_formula, write_starter

_MOST_TASKS = 8  # a reset of VBA forgets its task, which must not stay for ever
_LOST = "Python stopped before it had finished. Try again, and if that fails run starcover doctor."


class CallHandler:
    def __init__(
        self,
        connect: Connect,
        post: Callable[[Errand], None] | None = None,
        watch: Callable[[Task], None] = lambda task: None,
    ) -> None:
        self._connect, self._post, self._watch = connect, post, watch
        self._tasks: dict[str, Task] = {}
        self._spills: dict[str, View] = {}

    @property
    def is_busy(self) -> bool:
        return bool(self._tasks)

    def answer(self, message: Sequence[Any]) -> View:
        if message[0] != PROTOCOL:
            return [["done", f"-{OUTDATED}"]]
        _, verb, ticket, content = message
        if verb == "collect":
            return self._spills.pop(ticket, [[f"Star Cover: {_LOST}"]])
        if verb not in ("follow", "stop"):
            self._begin(ticket, partial(self._work, verb, content))
        if (task := self._tasks.get(ticket)) is None:
            return [["done", f"-{_LOST}"]]
        if verb == "stop":
            task.stop()
        state = ("done", "-") if verb == "stop" else task.follow(content, self._connect)
        if state[0] in ("done", "ready"):
            del self._tasks[ticket]
        return [[*state, ""]]  # xlwings would hand over a row of one cell as that cell

    def _begin(self, ticket: str, work: Callable[[Task], State]) -> None:
        if len(self._tasks) >= _MOST_TASKS:
            self._tasks.pop(next(iter(self._tasks))).stop()
        task = self._tasks[ticket] = Task(ticket, self._post)
        task.begin(work)
        self._watch(task)

    def _work(self, purpose: str, content: Sequence[Any], task: Task) -> State:
        """The outcome of a task: + for an answer or - for none, and then what to tell the user."""
        if purpose == "spill":
            view, sign = spill_for(ExcelRequest(*content[0]), content[1], task.ask, *content[2:])
            if not task.has_ended.is_set():
                self._spills[task.ticket] = view
            return "ready", sign
        if purpose == "new":
            return "done", "+" + write_starter(task, content[0])
        request = ExcelRequest(*content)
        if purpose in ("button", "replan", "setup"):
            return "done", "+" + write_for_button(task, outcome_of_button(request, task.ask, purpose))
        return "done", "+" + write_for_formula(task, request, only_check=purpose == "check")
