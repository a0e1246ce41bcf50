"""One piece of work on a thread of its own, so that no call from VBA takes long and Esc is heard between calls.

VBA begins a task and then follows it. Each time it is given a state: a verb, and texts that go with it.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import Any, TypeAlias

from ..progress import watching
from ..solver import StarCoverError
from ..table.grid import OUT_OF_MEMORY
from . import log

State: TypeAlias = tuple[str, ...]
Connect: TypeAlias = Callable[[str], Any]  # from a task's ticket to its Excel, as an xlwings App
Errand: TypeAlias = Callable[[Connect], None]

STOPPED = "Stopped with Esc."
_POLL = 0.25  # seconds that a call from VBA waits for news
# Each call shows that Excel is idle, so an errand that outlasts this many is not slow but shut out.
_MOST_IDLE_POLLS = 100
_NOT_ALLOWED = (
    "Excel does not let Python write the sheets. Allow it under System Settings, Privacy & Security, Automation."
)
_AUTOMATION_DENIED = -1743


class Stopped(BaseException):
    """The user has stopped the work. This is no Exception, so that nothing on the way out takes it for a fault."""


class Task:
    def __init__(self, ticket: str, post: Callable[[Errand], None] | None = None) -> None:
        """xlwings' calls belong on the main thread. `follow` makes them, unless there is somewhere to `post` them."""
        self.ticket = ticket
        self.has_ended = Event()
        self._news: SimpleQueue[State | Errand] = SimpleQueue()
        self._replies: SimpleQueue[Any] = SimpleQueue()
        self._post = post
        self._progress = "solving"
        self._is_asking = self._is_in_background = False
        self._idle_polls = 0

    def begin(self, work: Callable[["Task"], State]) -> None:
        Thread(target=self._run, args=[work], daemon=True).start()

    def follow(self, reply: object, connect: Connect) -> State:
        if self._is_asking:
            self._is_asking = False
            self._replies.put(reply)
        deadline = time.monotonic() + _POLL
        with suppress(Empty):
            while (left := deadline - time.monotonic()) > 0:
                news = self._news.get(timeout=left)
                if not callable(news):
                    self._is_asking = not self.has_ended.is_set()
                    return news
                if not self.has_ended.is_set():
                    news(connect)
        if not self._is_in_background:
            return "wait", self._progress
        self._idle_polls += 1
        if self._idle_polls > _MOST_IDLE_POLLS:
            log.note("Excel did not answer an Apple event")
            self.stop(_NOT_ALLOWED)
        return "writing", self._progress

    def stop(self, why: str = STOPPED) -> None:
        """End the task for VBA at once. The work notices when it next announces its progress or needs Excel."""
        self._end(("done", f"-{why}"))
        self._replies.put(Stopped())

    def ask(self, *order: str) -> Any:
        """For the work: what VBA replies."""
        self._news.put(order)
        return self._reply()

    def in_excel(self, action: Callable[[Any], Any]) -> Any:
        """For the work: what `action` makes of xlwings' App. That must be plain data, or it would keep Excel alive."""

        def errand(connect: Connect) -> None:
            try:
                self._replies.put(None if self.has_ended.is_set() else action(connect(self.ticket)))
            except Exception as error:
                is_denied = getattr(error, "errornumber", None) == _AUTOMATION_DENIED
                cause = f"The sheets could not be written. {explain(error, 'writing')}"
                self._replies.put(StarCoverError(_NOT_ALLOWED if is_denied else cause))
            self._idle_polls = 0

        self._is_in_background = self._post is not None
        (self._post or self._news.put)(errand)
        return self._reply()

    def _reply(self) -> Any:
        reply = self._replies.get()
        if isinstance(reply, BaseException):
            raise reply
        return reply

    def _run(self, work: Callable[["Task"], State]) -> None:
        try:
            with watching(self._hear, every_seconds=0):
                self._end(work(self))
        except Stopped:
            pass
        except BaseException as error:
            self._end(("done", f"-{explain(error)}"))

    def _hear(self, progress: str) -> None:
        if self.has_ended.is_set():
            raise Stopped
        self._progress, self._idle_polls = progress, 0

    def _end(self, state: State) -> None:
        if not self.has_ended.is_set():
            self.has_ended.set()
            self._news.put(state)


def explain(error: BaseException, doing: str = "solving") -> str:
    """A sentence for the user. Whatever is not a refusal is logged too."""
    if isinstance(error, StarCoverError):
        return str(error)
    log.note_fault(doing, error)
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    return f"Unexpected {type(error).__name__}: {' '.join(str(error).split())[:150]}"
