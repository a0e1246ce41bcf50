"""The macOS script in a real shell, and the choice of packages, with stand-ins for whatever would go online."""

import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.shared import ROOT, program

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX shell")
SUITABILITY = "xl_starcover/excel/setup/suitability.py"
# What the real one leaves, as far as the script looks at it.
UV = f"""#!/bin/sh
[ "$1 $2" = "python install" ] && [ -z "$OFFLINE" ] || exit 1
mkdir -p "$UV_PYTHON_INSTALL_DIR/cpython-3.13.9-macos-aarch64-none/bin"
ln -s "{os.path.realpath(sys.executable)}" "$UV_PYTHON_INSTALL_DIR/cpython-3.13.9-macos-aarch64-none/bin/python3"
"""
CURL = """#!/bin/sh
echo "$@" >> "$HOME/../fetched"
[ -z "$OFFLINE" ] || exit 6
echo 'mkdir -p "$UV_UNMANAGED_INSTALL" && cp "$HOME/../uv" "$UV_UNMANAGED_INSTALL"'
"""


class Mac:
    def __init__(self, root):
        self.root, self.home, self.download = root, root / "Олена O'Neil", root / 'Star "Cover"'
        for folder in (self.home, root / "bin", self.download / "install", (self.download / SUITABILITY).parent):
            folder.mkdir(parents=True)
        shutil.copy(ROOT / SUITABILITY, self.download / SUITABILITY)
        for script in (ROOT / "install").glob("*.command"):
            # This computer's own Pythons must not be found.
            text = script.read_text().replace("/usr/local/bin/", "/nowhere/").replace("/opt/homebrew/bin/", "/nowhere/")
            (self.download / "install" / script.name).write_text(text)
        (self.download / "install/bootstrap.py").write_text("import sys; print('Handed over:', *sys.argv[1:])")
        for name in ("dirname", "mkdir", "ln", "cp"):
            (root / "bin" / name).symlink_to(program(name))
        self.add("bin/curl", CURL)
        self.add("uv", UV)

    def add(self, name, text):
        (self.root / name).write_text(text)
        (self.root / name).chmod(0o755)

    def run(self, *arguments, typing="", script="install", **environment):
        command = [program("sh"), self.download / f"install/{script}-macos.command", *arguments]
        environment |= {"PATH": str(self.root / "bin"), "HOME": str(self.home)}
        done = subprocess.run(command, env=environment, input=typing, capture_output=True, text=True)
        return done.returncode, done.stdout


@pytest.fixture
def mac(tmp_path):
    return Mac(tmp_path)


def test_a_python_that_suits_is_used_without_a_question(mac):
    mac.add("bin/python3.13", "#!/bin/sh\nexit 1")
    (mac.root / "bin/python3").symlink_to(sys.executable)
    assert mac.run("my folder", script="uninstall") == (0, "Handed over: uninstall my folder\n")


@pytest.mark.parametrize("has_uv", [False, True])
def test_with_consent_python_is_got_once_and_the_install_goes_on(mac, has_uv):
    if has_uv:
        mac.add("bin/uv", UV)
    code, output = mac.run(typing="y\n")
    assert (code, output.endswith("Handed over: install\n")) == (0, True), output
    assert (mac.root / "fetched").exists() != has_uv
    assert [path.name for path in mac.home.iterdir()] == [".starcover"]
    assert mac.run() == (0, "Handed over: install\n")


@pytest.mark.parametrize("typing", ["n\n", "\n", ""])
def test_without_consent_nothing_is_fetched(mac, typing):
    code, output = mac.run(typing=typing)
    assert (code, "Nothing was changed" in output, "python.org" in output) == (1, True, True)
    assert ((mac.root / "fetched").exists(), [*mac.home.iterdir()]) == (False, [])


@pytest.mark.parametrize("has_uv", [False, True])
def test_offline_it_says_so(mac, has_uv):
    if has_uv:
        mac.add("bin/uv", UV)
    code, output = mac.run(typing="yes\n", OFFLINE="1")
    assert (code, "Check the internet connection" in output) == (1, True)


@pytest.mark.parametrize(
    ("no_wheel_of", "succeeds", "got"),
    [
        ((), True, {"numba", "highspy"}),
        (("numba",), True, {"highspy"}),
        (("highspy",), True, {"numba"}),
        (("numpy",), False, set()),
    ],
)
def test_only_wheels_are_taken_and_numba_or_highs_may_have_none(tmp_path, no_wheel_of, succeeds, got):
    python, installed = tmp_path / "python", tmp_path / "installed"
    python.write_text(
        f"#!{sys.executable}\nimport sys\nasked = ' '.join(sys.argv)\n"
        f"if '--only-binary=:all:' not in asked or any(name in asked for name in {no_wheel_of}): sys.exit(1)\n"
        f"print(asked, file=open({str(installed)!r}, 'a'))"
    )
    python.chmod(0o755)
    installed.touch()
    bootstrap = runpy.run_path(str(ROOT / "install/bootstrap.py"))
    assert bootstrap["install_packages"](Path(python)) == succeeds
    assert {name for name in ("numba", "highspy") if f" {name}" in installed.read_text()} == got
    assert (f"--no-deps {ROOT}" in installed.read_text()) == succeeds
