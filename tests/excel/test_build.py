"""The add-in as a file, and its VBA read without running it."""

import re
import zipfile
from xml.etree import ElementTree

import pyopenvba
import pytest
from oletools.olevba import VBA_Parser
from openxml_audit import OpenXmlValidator
from pyvbaanalysis import ConditionalCompilationEnvironment, ModuleInput, ModuleSymbolKind, analyze_project

from tests.excel.stand_in.excel import WINDOWS_PYTHON, Excel, shipped_modules
from tests.excel.stand_in.server import LocalServer
from xl_starcover import StarCoverError
from xl_starcover.cli import main
from xl_starcover.excel.addin import xlwings_files
from xl_starcover.excel.addin.build import RIBBON_PART, build_addin
from xl_starcover.excel.addin.modules import vba_modules

XLWINGS_VBA = (xlwings_files.folder() / "xlwings_custom_addin.bas").read_text(encoding="cp1252")


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "StarCover.xlam"
    path.write_bytes(build_addin(WINDOWS_PYTHON))
    return path


def test_an_independent_reader_finds_every_module(addin):
    found = {name.partition(".")[0]: code for _, _, name, code in VBA_Parser(str(addin)).extract_macros()}
    for name, source in vba_modules(WINDOWS_PYTHON).items():
        assert source.isascii()
        assert max(map(len, source.splitlines())) < 1023
        assert found[name].endswith(source.replace("\n", "\r\n"))
    assert "Copyright (C) 2014-present, Zoomer Analytics" in found["xlwings"]


def test_the_package_is_valid(addin):
    assert not pyopenvba.check_file(addin).issues
    assert not OpenXmlValidator().validate(addin).errors


def test_builds_are_reproducible(addin):
    assert build_addin(WINDOWS_PYTHON) == addin.read_bytes()


def test_the_ribbon_is_linked_and_each_callback_exists(addin):
    with zipfile.ZipFile(addin) as package:
        assert RIBBON_PART in package.read("_rels/.rels").decode()
        controls = [*ElementTree.fromstring(package.read(RIBBON_PART)).iter()]
    ids = [control.get("id") for control in controls if "id" in control.attrib]
    assert len(ids) == len(set(ids))
    plain = {"id", "label", "tag", "size", "imageMso", "screentip", "supertip", "sizeString"}
    second_parameter = {
        ("button", "onAction"): "",
        ("checkBox", "onAction"): ", pressed As Boolean",
        ("checkBox", "getPressed"): ", ByRef shown As Variant",
        ("editBox", "onChange"): ", typed As String",
        ("editBox", "getText"): ", ByRef shown As Variant",
    }
    code = shipped_modules(WINDOWS_PYTHON)["StarCoverRibbon"]
    assert f"Public Sub {controls[0].attrib.pop('onLoad')}(loaded As IRibbonUI)" in code
    callbacks = [(c.tag.rpartition("}")[2], *item) for c in controls for item in c.items() if item[0] not in plain]
    assert len(callbacks) == 16
    for kind, event, procedure in callbacks:
        assert f"Public Sub {procedure}(control As IRibbonControl{second_parameter[kind, event]})" in code


def _faults(modules, is_mac):
    inputs = [
        ModuleInput(name, ModuleSymbolKind.DOCUMENT if "VB_Base" in code else ModuleSymbolKind.STANDARD, code)
        for name, code in modules.items()
    ]
    system = ConditionalCompilationEnvironment(compiler_constants={"Mac": is_mac, "VBA7": True, "Win64": not is_mac})
    found = analyze_project(inputs, conditional_compilation=system, host="excel")
    return [f"{name}: {d.message}" for name, each in found.items() for d in each if d.severity.value == "error"]


@pytest.mark.slow
@pytest.mark.parametrize("is_mac", [False, True])
def test_static_analysis_finds_no_error(is_mac):
    # The analyser knows the Windows library, where AppleScriptTask does not exist.
    assert [fault for fault in _faults(shipped_modules(WINDOWS_PYTHON), is_mac) if "AppleScriptTask" not in fault] == []


@pytest.mark.slow
def test_static_analysis_would_notice_a_member_that_excel_lacks():
    modules = dict(shipped_modules(WINDOWS_PYTHON))
    modules["StarCoverCharts"] = modules["StarCoverCharts"].replace("drawing.HasLegend", "drawing.HasLegends")
    assert any("HasLegends" in fault for fault in _faults(modules, False))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"myaddin"', '"another"'),
        ("#Const App =", "#Const Host ="),
        ("Function XLPy()", "Function XLPython()"),
        ('GetConfig("INTERPRETER_WIN"', 'GetConfig("PYTHON"'),
        ("Function XLPy()\n", "Function XLPy()\n    ChDir ActiveWorkbook.Path\n"),
        ("Function XLPy()\n", 'Function XLPy()\n    RunPython "pass"\n'),
    ],
)
def test_the_build_fails_when_xlwings_changes(old, new):
    assert old in XLWINGS_VBA
    with pytest.raises(StarCoverError, match="cannot be built from xlwings"):
        xlwings_files.cut_down(XLWINGS_VBA.replace(old, new))


def test_only_the_loader_is_left_of_xlwings():
    assert re.findall(r"(?m)^(?:\w+ )?(?:Sub|Function) (\w+)", xlwings_files.vba_module()) == [
        "XLPyLoadDLL",
        "XLPy",
        "ParentFolder",
    ]


def test_any_interpreter_path_survives_the_trip_through_vba():
    path = "C:\\" + "Користувачі 😀 & 100% O'Neil\\" * 8 + "python.exe"
    assert (
        Excel(LocalServer(), path).ask("InterpreterPath()").encode("utf-16", "surrogatepass").decode("utf-16") == path
    )


def test_a_path_that_xlwings_would_misread_is_refused():
    with pytest.raises(StarCoverError, match="Install into a folder without"):
        build_addin("C:\\$(x)\\python.exe")


def test_no_declaration_of_xlwings_is_public():
    assert set(re.findall(r"(?m)^\s*(\w* ?)Declare ", xlwings_files.vba_module())) == {"Private "}


def test_build_addin_replaces_only_its_own_file(tmp_path, capsys):
    path = tmp_path / "My add-in.xlam"
    assert main(["build-addin", "-o", str(path)]) == main(["build-addin", "-o", str(path)]) == 0
    path.write_text("mine")
    assert main(["build-addin", "-o", str(path)]) == 2
    assert "--force" in capsys.readouterr().err
    assert path.read_text() == "mine"
