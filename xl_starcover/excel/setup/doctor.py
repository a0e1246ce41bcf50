"""Checks each link between Excel and the solver, and says how to mend the broken ones."""

import platform
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module, metadata
from pathlib import Path

from ... import __version__, paper
from ...solver import StarCoverError, solve
from ...solver.warm import warm_up
from .. import ENTRY_MODULE, log
from ..addin import xlwings_files
from ..addin.build import is_our_addin
from ..addin.commands import this_interpreter
from ..places import VBA_SETTINGS, Places
from . import policies
from .bridge import find_dll, total_through_relay
from .child import run_python
from .install import refuse_unsuitable_python, wanted_files

_REINSTALL = "Run the install script again."
_INSTALL = "Close Excel and run starcover install."
_STILL_WORKS = "Meanwhile starcover solve FILE still works, and writes the same sheets."
_PACKAGES = (
    "numpy",
    "pandas",
    "chardet",
    "clevercsv",
    "python-calamine",
    "fastexcel",
    "lxml",
    "xlsxwriter",
    "xlrd",
    "pyopenvba",
    "xlwings",
)
_DISPENSABLE = {
    "numba": ("Numba", "Answers are the same without it, but large tables are much slower."),
    "highspy": ("HiGHS", "Everything works without it except times, hours, full_crews, together and apart."),
}
# Windows' own codes for a program or library that AppLocker or App Control has stopped.
_BLOCKED_BY_POLICY = re.compile(r"WinError (1260|4551)\b|blocked by group policy|Application Control policy")
_UNDER_SMART_APP_CONTROL = (
    "Windows' Smart App Control is on, and it makes no exception for one program. Either switch it off under Windows "
    "Security, App & browser control, which Windows may not let you undo, or use Star Cover on another computer."
)
_LOG_LINES = 30


@dataclass(frozen=True)
class Finding:
    link: str
    passed: bool
    detail: str
    is_lacking: bool = False  # it works, but not at its best

    def __str__(self) -> str:
        return f"{'FAIL' if not self.passed else 'note' if self.is_lacking else 'ok  '}  {self.link}: {self.detail}"


def examine(with_excel: bool = False, places: Places | None = None) -> list[Finding]:
    findings = [
        _check("Packages", _packages, _REINSTALL),
        *map(_dispensable, _DISPENSABLE),
        _check("Solver", _solver, _REINSTALL),
        _check("Python as Excel starts it", _isolated_python, _REINSTALL),
    ]
    try:
        found = places or Places.here()
    except StarCoverError as error:
        return [*findings, Finding("Excel", False, str(error))]
    findings.append(_check("Add-in", lambda: _installed(found, found.addin), _INSTALL))
    if script := found.script:
        findings += [
            _check("AppleScript", lambda: _installed(found, script), _INSTALL),
            _check("Formula bridge", _relay, _REINSTALL),
        ]
    else:
        findings += [
            _check("xlwings' DLLs", _dlls, "Install xlwings into an environment of its own, as the script does."),
            _check("Formula bridge", _bridge, f"Allow this Python in your virus scanner. {_REINSTALL}"),
        ]
    findings += _obstacles(found, policies.on_macos() if script else policies.on_windows())
    findings += _smart_app_control()
    if with_excel:
        from .trial import try_in_excel

        findings.append(_check("Excel itself", try_in_excel, "Close Excel's dialogs and try again."))
    return findings


def report(findings: list[Finding]) -> str:
    """What a bug report needs. It holds no cell and no workbook's name, and the home folder is written ~."""
    lines = [f"xl-starcover {__version__} on {platform.platform()}, {platform.machine()}", f"Python {sys.version}"]
    office = "HKLM\\Software\\Microsoft\\Office\\ClickToRun\\Configuration"
    if version := policies.registry_value(office, "VersionToReport") or policies.excel_for_mac_version():
        lines.append(f"Excel {version} {policies.registry_value(office, 'Platform')}".strip())
    logged = policies.registry_value(f"HKCU\\{VBA_SETTINGS}\\Log", "Lines").splitlines()
    if sys.platform in ("win32", "darwin"):
        logged += log.lines_in(Places.here().log)
    recent = sorted(line for line in logged if re.match(r"\d{4}-\d\d-\d\d ", line))[-_LOG_LINES:]
    whole = "\n".join([*lines, "", *map(str, findings), "", "Log:", *(recent or ["nothing"])])
    return whole.replace(str(Path.home()), "~")


def _check(link: str, probe: Callable[[], str], cure: str) -> Finding:
    try:
        return Finding(link, True, probe())
    except Exception as error:  # whatever breaks here is what the doctor is for
        cause = str(error).rstrip(".") or type(error).__name__
        if _BLOCKED_BY_POLICY.search(cause):
            is_smart = policies.has_smart_app_control()
            cure = _UNDER_SMART_APP_CONTROL if is_smart else _for_it("an application control policy")
        return Finding(link, False, f"{cause}. {cure}")


def _obstacles(places: Places, obstacles: Iterator[policies.Obstacle]) -> list[Finding]:
    return [
        Finding("Security policy", False, f"{what}. {_for_it(where, places)}")
        if is_policy
        else Finding("Excel's settings", False, f"{what}. See File, Options, Trust Center. {_STILL_WORKS}")
        for what, where, is_policy in obstacles
    ] or [Finding("Settings and policies", True, "none found that blocks the add-in")]


def _smart_app_control() -> list[Finding]:
    advice = f'it is on, and may block the starcover command. Type "{sys.executable}" -m xl_starcover in its place'
    return [Finding("Smart App Control", True, advice, is_lacking=True)] if policies.has_smart_app_control() else []


def _for_it(policy: str, places: Places | None = None) -> str:
    return (
        f'Only an administrator can allow it, and may have done so already. Send IT this: "Please allow the Excel '
        f"add-in {places.addin if places else 'Star Cover'} to run, and to start {sys.executable}. "
        f'It is blocked by {policy}." {_STILL_WORKS}'
    )


def _packages() -> str:
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in _PACKAGES)
    return f"xl-starcover {__version__}, Python {sys.version.split()[0]}, {versions}"


def _dispensable(package: str) -> Finding:
    title, without = _DISPENSABLE[package]
    try:
        import_module(package)
        return Finding(title, True, metadata.version(package))
    except (ImportError, OSError) as error:
        return Finding(title, True, f"it is missing or does not load ({error}). {without}", is_lacking=True)


def _solver() -> str:
    for method in ("normalize", "fast"):
        _expect_total(solve(paper.WAGES, method=method).total)
    kernels = "runs as machine code" if warm_up() else "is interpreted"
    return f"both methods give {paper.TOTAL} on the paper's table, and the fast one {kernels}"


def _isolated_python() -> str:
    refuse_unsuitable_python()
    run_python("-c", f"import {ENTRY_MODULE}, xl_starcover.excel.server as server; server.spare_other_excels()")
    return this_interpreter()


def _installed(places: Places, path: Path) -> str:
    if not (is_our_addin(path) if path == places.addin else path.is_file()):
        raise StarCoverError(f"It is not at {path}")
    if path.read_bytes() != wanted_files(places)[path]:
        raise StarCoverError(f"{path} was built for another Python or another version")
    return str(path)


def _dlls() -> str:
    # Excel's own width decides which one it loads, whatever Python's is.
    for bits in (32, 64):
        if not find_dll(this_interpreter(), bits):
            raise StarCoverError(f"{xlwings_files.dll_name(bits)} is neither beside {sys.executable} nor one folder up")
    return "found for 32-bit and 64-bit Excel"


def _bridge() -> str:
    reply = run_python("-m", f"{__package__}.bridge")
    _expect_total(float(reply) if reply.replace(".", "", 1).isdecimal() else reply)
    return f"the DLL starts Python, which gives {paper.TOTAL}"


def _relay() -> str:
    _expect_total(total_through_relay())
    return f"the AppleScript's command starts Python, which gives {paper.TOTAL}"


def _expect_total(total: object) -> None:
    if total != paper.TOTAL:
        raise StarCoverError(f"The paper's table gave {total}, not {paper.TOTAL}")
