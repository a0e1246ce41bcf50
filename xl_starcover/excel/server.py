"""The Python that stays running beside Excel on Windows. xlwings' DLL starts it, and ends it when Excel ends."""

import atexit
import os
import sys

from .. import __version__
from . import log
from .places import Places


def spare_other_excels() -> None:
    """Turn off xlwings' clean-up at exit.

    On Windows it ends every windowless Excel, and on macOS runs any macro named CleanUp.
    """
    for name in ("xlwings._xlwindows", "xlwings._xlmac"):
        if name in sys.modules:
            atexit.unregister(sys.modules[name].cleanup)


def main() -> None:
    # Excel hands down the workbook's folder, where Windows would look for programs and libraries.
    os.chdir(sys.prefix)
    log.keep_in(Places.here().support)
    log.note(f"Started {__version__}")
    try:
        from xlwings.com_server import serve

        spare_other_excels()
        serve(sys.argv[1])
    except Exception as error:
        log.note(f"Could not serve: {type(error).__name__}: {error}")  # no cell has come this far
        raise


if __name__ == "__main__":
    main()
