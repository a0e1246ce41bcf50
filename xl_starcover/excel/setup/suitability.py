"""Whether this Python can serve the add-in. The install scripts run this file with each Python that they find."""

import sys
import sysconfig

SUITS = 42  # the exit code, since the Store's stand-in for Python, or a Python too old to read this, has its own


def objection() -> str:
    """Why this Python cannot serve Excel, or an empty text if it can."""
    if sys.version_info < (3, 11):  # noqa: UP036
        return "it is older than 3.11"
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "it is a free-threaded build, which xlwings' libraries do not support"
    if sys.platform != "win32":
        return ""
    if "\\windowsapps\\" in (sys.base_prefix + "\\").lower():
        return "it is from the Microsoft Store, so the files that it writes are hidden from Excel"
    if sysconfig.get_platform() != "win-amd64":
        return "it is not the x64 build, which xlwings needs on ARM computers too"
    return ""


if __name__ == "__main__":
    if reason := objection():
        sys.stdout.buffer.write(
            f"The Python in {sys.base_prefix} does not suit: {reason}.\n".encode("ascii", "replace")
        )
    sys.exit(1 if reason else SUITS)
