"""Makes a private Python environment for Star Cover and installs the add-in from it, or removes both.

    python bootstrap.py install [FOLDER]
    python bootstrap.py uninstall [FOLDER]

It uses the standard library alone, since it runs before anything is installed.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
IS_WINDOWS = sys.platform == "win32"
_OWNERSHIP_FILE = "made-by-starcover"
_SUITABILITY, _SUITS = PROJECT / "xl_starcover/excel/setup/suitability.py", 42
_DISPENSABLE = ("numba", "highspy")  # not every Python has wheels of these, and Star Cover works without


def default_folder() -> Path:
    if IS_WINDOWS:
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local", "StarCover")
    return Path.home() / ".starcover"


def interpreter(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if IS_WINDOWS else "bin/python")


def succeeds(*command: str | Path, quietly: bool = False, code: int = 0) -> bool:
    try:
        return subprocess.run(command, capture_output=quietly, check=False).returncode == code
    except OSError:
        return False


def requirements() -> tuple[list[str], list[str]]:
    """Those that Star Cover needs, and those that it can do without."""
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [line for lines in project.get("optional-dependencies", {}).values() for line in lines]
    listed = dict.fromkeys([*project["dependencies"], *extras])
    welcome = [line for line in listed if re.split(r"[^\w-]", line)[0].lower() in _DISPENSABLE]
    return [line for line in project["dependencies"] if line not in welcome], welcome


def install_packages(python: Path) -> bool:
    """Wheels only, so that no compiler is ever needed."""
    pip: list[str | Path] = [
        python,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--only-binary=:all:",
    ]
    needed, welcome = requirements()
    if not succeeds(*pip, *needed, *welcome, quietly=True):
        if not succeeds(*pip, *needed):
            return False
        for line in welcome:
            if not succeeds(*pip, *needed, line, quietly=True):
                print(f"Going on without {line.partition(';')[0]}, which could not be had for this Python.", flush=True)
    return succeeds(*pip, "--no-deps", PROJECT)


def install(environment: Path) -> str | None:
    """What went wrong, and its cure."""
    python = interpreter(environment)
    if not (PROJECT / "pyproject.toml").exists():
        return "The rest of Star Cover is not beside this script. Unpack the whole zip file, and run the script there."
    if environment.exists() and not (environment / _OWNERSHIP_FILE).exists():
        return f"{environment} exists and is not ours. Give another folder after the script's name."
    # An environment stops working when the Python that made it is removed, and release 0.1 took any Python.
    is_sound = succeeds(python, "-m", "pip", "--version", quietly=True)
    if not (is_sound and succeeds(python, "-I", _SUITABILITY, code=_SUITS)):
        print(f"Making a private Python environment in {environment}", flush=True)
        shutil.rmtree(environment, ignore_errors=True)
        environment.mkdir(parents=True, exist_ok=True)
        (environment / _OWNERSHIP_FILE).touch()
        if not succeeds(sys.executable, "-m", "venv", environment):
            return "The environment could not be made. Close Excel, check that the disk has 1 GB free, and try again."
    print("Installing Star Cover and its libraries. The first time, this takes a few minutes.", flush=True)
    if not install_packages(python):
        return (
            "The libraries could not be installed. Close Excel, check the internet connection, and try again. "
            "If this Python is only a few weeks old, they may not support it yet: install the one before."
        )
    for command in ("install", "doctor"):
        if not succeeds(python, "-P", "-m", "xl_starcover", command):
            return "Star Cover is not ready. The lines above say what to do."
    print(f'Star Cover is ready. Its command is "{python.with_name("starcover")}".')
    print(f'Where that is blocked, "{python}" -m xl_starcover does the same.')
    return None


def uninstall(environment: Path) -> str | None:
    if not (environment / _OWNERSHIP_FILE).exists():
        return f"Star Cover is not in {environment}. If you chose its folder, give that after the script's name."
    python = interpreter(environment)
    if not succeeds(python, "-P", "-m", "xl_starcover", "uninstall"):
        return "The add-in is still there. Close Excel and try again. If that fails, run the install script first."
    shutil.rmtree(environment)
    shutil.rmtree(environment.with_name("python-from-uv"), ignore_errors=True)  # the macOS script may have got it
    if not any(environment.parent.iterdir()):
        environment.parent.rmdir()
    print(f"Removed {environment}")
    return None


def main(arguments: list[str]) -> str | None:
    actions = {"install": install, "uninstall": uninstall}
    if len(arguments) not in (1, 2) or arguments[0] not in actions:
        return __doc__
    folder = Path(arguments[1]).resolve() if arguments[1:] else default_folder()
    try:
        return actions[arguments[0]](folder / "python")
    except OSError as error:
        return f"{error.filename} cannot be changed ({error.strerror}). Close Excel and try again."


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    sys.exit(main(sys.argv[1:]))
