"""Writing a file whole or not at all."""

import errno
import os
import signal
import stat
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .solver import StarCoverError

_ANYONE_WRITES = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_ENDING_SIGNALS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


def write_whole(path: Path, contents: bytes) -> None:
    """Replace the file, or raise StarCoverError and leave it as it was."""
    refuse_read_only(path)
    # The ~$ prefix keeps Excel from loading a leftover draft out of its start-up folder.
    draft = path.with_name(f"~${os.getpid()}.starcover.tmp")
    try:
        with _removed_if_terminated(draft):
            with draft.open("wb") as file:
                file.write(contents)
                os.fsync(file.fileno())
            draft.replace(path)
    except OSError as error:
        raise StarCoverError(f"{path} cannot be written: {_cause(path, error)}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def is_read_only(path: Path) -> bool:
    with suppress(OSError):
        return path.is_file() and not (path.stat().st_mode & _ANYONE_WRITES and os.access(path, os.W_OK))
    return False


def refuse_read_only(path: Path) -> None:
    # Replacing a file takes only the right to change its folder, so the system would not refuse.
    if is_read_only(path):
        raise StarCoverError(f"{path} cannot be written: it is read-only. Allow writing to it, and try again.")


@contextmanager
def _removed_if_terminated(draft: Path) -> Iterator[None]:
    """Meanwhile, a signal that would end the process at once removes the draft first."""

    def remove_and_end(number: int, _: object) -> None:
        with suppress(OSError):
            draft.unlink()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    may_listen = threading.current_thread() is threading.main_thread()
    unheard = [number for number in _ENDING_SIGNALS if may_listen and signal.getsignal(number) == signal.SIG_DFL]
    for number in unheard:
        signal.signal(number, remove_and_end)
    try:
        yield
    finally:
        for number in unheard:
            signal.signal(number, signal.SIG_DFL)


def _cause(path: Path, error: OSError) -> str:
    if path.is_dir():
        return "it is a folder."
    if not path.parent.is_dir():
        return "its folder does not exist."
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full."
    if isinstance(error, PermissionError):
        return (
            "it is open in Excel, or read-only. Close it and try again."
            if path.exists()
            else "its folder is read-only."
        )
    return f"{error.strerror}."
