import errno
import json
import os
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from tests.shared import PAPER_PAIRS, shared_file
from xl_starcover.cli import main
from xl_starcover.options import OPTIONS

SMALL = "Bus,Ann,Bo,Cy,Di\nNorth,4,1,3,9\nSouth,2,0,5,1\n"
COMMAND = [sys.executable, "-m", "xl_starcover"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wages.csv").write_text(SMALL)


@pytest.fixture
def answer(capsys):
    def run(*arguments):
        assert main([*map(str, arguments), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.fixture
def refusal(capsys):
    def run(*arguments):
        capsys.readouterr()
        assert main(arguments) == 2
        output, message = capsys.readouterr()
        assert (output, message.count("\n")) == ("", 1)
        return message

    return run


def test_the_demo_prints_the_roster_and_writes_a_workbook(capsys, answer):
    assert main(["demo"]) == 0
    assert "Bus 1  Driver 5, Driver 9" in capsys.readouterr().out
    assert openpyxl.load_workbook("starcover-demo.xlsx", data_only=True)["Assignment"]["B3"].value == 155
    found = answer("demo")
    assert (found["total"], found["assigned"]) == (155, 10)
    assert [(p["row"], p["column"]) for p in found["pairs"]] == [
        (f"Bus {row + 1}", f"Driver {column + 1}") for row, column in PAPER_PAIRS
    ]


def test_small_tables_import_no_heavy_library():
    check = (
        "import sys, xl_starcover.cli as c; c.main(['demo']); print({'numba', 'pandas', 'xlwings'} & {*sys.modules})"
    )
    assert subprocess.run([sys.executable, "-c", check], capture_output=True, text=True).stdout.endswith("set()\n")


@pytest.mark.parametrize(
    ("flags", "total"),
    [
        ([], 7),
        (["--maximize"], 18),
        (["--per-row", "1"], 2),
        (["--range", "B2:C3"], 3),
        (["--transpose", "--per-row", "1"], 2),
        (["--per-row", "3", "--full-crews"], 3),
        (["--per-row", "3", "--at-least", "2"], 7),
        (["--per-row", "2", "--uses", "2"], 5),
        (["--locked", "North:Di", "--locked", "South:Cy"], 17),
        (["--objective", "worst"], 7),
    ],
)
def test_flags(answer, flags, total):
    assert answer("solve", "wages.csv", *flags)["total"] == total
    assert [path.name for path in Path().iterdir()] == ["wages.csv"]


def test_answers_on_request(answer):
    found = answer("solve", "wages.csv", "--what-if", "--optimal-covers", "5")
    assert (found["what_if"], len(found["optimal_covers"])) == ([[1, 1, 4, 7], [1, 1, 4, 7]], 1)


def test_the_public_ranked_choices(answer):
    students, projects = shared_file("data/students.csv"), shared_file("data/projects.csv")
    found = answer("solve", students, "--layout", "ranked", "--capacities", projects)
    assert (found["assigned"], found["total"]) == (97, 116)


def test_bad_input_exits_with_2_and_one_message(refusal):
    Path("bad.csv").write_text(SMALL.replace("5", "five"))
    assert "D3 is 'five'" in refusal("solve", "bad.csv")
    assert "h must be" in refusal("solve", "wages.csv", "--per-row", "-1")
    assert "--nonsense" in refusal("solve", "wages.csv", "--nonsense")
    assert "folder does not exist" in refusal("solve", "wages.csv", "-o", "no/where.xlsx")


def test_only_our_own_untouched_result_is_replaced(refusal):
    assert main(["solve", "wages.csv"]) == main(["solve", "wages.csv"]) == 0
    openpyxl.load_workbook("wages-starcover.xlsx").save("wages-starcover.xlsx")
    assert "--force" in refusal("solve", "wages.csv", "-o", "wages-starcover.xlsx")
    assert main(["solve", "wages.csv", "--force"]) == 0
    again = ["solve", "wages-starcover.xlsx", "--range", "Assignment!F8:J10", "--force"]
    assert "is the input" in refusal(*again, "-o", "wages-starcover.xlsx")


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "the disk is full"), (errno.EACCES, "open in Excel")])
def test_a_failed_write_leaves_the_earlier_file_whole(refusal, monkeypatch, code, cause):
    def fail(_):
        raise OSError(code, os.strerror(code))

    main(["solve", "wages.csv"])
    before = {path: path.read_bytes() for path in Path().iterdir()}
    monkeypatch.setattr(os, "fsync", fail)
    assert cause in refusal("solve", "wages.csv", "--maximize", "-o", "wages-starcover.xlsx")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_names_print_safely_on_any_console():
    Path("wages.csv").write_text(SMALL.replace("Ann", "Олена\x1b[2J"), encoding="utf-8")
    done = subprocess.run(
        [*COMMAND, "solve", "wages.csv"], capture_output=True, env={**os.environ, "PYTHONIOENCODING": "ascii"}
    )
    assert (done.returncode, b"\\u041e" in done.stdout, b"\x1b" in done.stdout) == (0, True, False)


@pytest.mark.slow
def test_long_work_shows_progress_and_ctrl_c_stops_it():
    np.savetxt("wages.csv", np.random.default_rng(0).integers(10, 9999, (500, 1000)), "%d", ",")
    terminal, its_end = pytest.importorskip("pty").openpty()
    command = [*COMMAND, "solve", "wages.csv", "--sheets", "all"]
    # A test run in the background would hand down an ignored Ctrl-C.
    work = subprocess.Popen(command, stderr=its_end, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    os.close(its_end)
    assert os.read(terminal, 200).startswith(b"\r")
    work.send_signal(signal.SIGINT)
    with suppress(OSError):  # on macOS a process cannot end until its terminal has been read
        while os.read(terminal, 200):
            pass
    assert work.wait() == 130
    assert [path.name for path in Path().iterdir()] == ["wages.csv"]


def test_the_public_supervisors(answer):
    students, projects, supervisors = (
        shared_file(f"data/{name}.csv") for name in ("students", "projects", "supervisors")
    )
    found = answer("solve", students, "--capacities", projects, "--groups", "supervisor", "--group-limit", supervisors)
    assert (found["assigned"], found["total"], found["questions"]) == (97, 164, [])


DOUBTFUL = "Bus,Ann,Bo,Tunnit\nNorth,140,110,7\nSouth,120,100,8\nEast,170,150,6\n"


def test_an_open_question_gives_no_roster_and_its_flags_settle_it(answer, capsys):
    Path("wages.csv").write_text(DOUBTFUL)
    for flags in ([], ["--json"]):
        assert main(["solve", "wages.csv", *flags]) == 2
        printed = capsys.readouterr()
        assert (printed.out, "--leave-out Tunnit" in printed.err, [*Path().glob("*.xlsx")]) == ("", True, [])
    (question,) = answer("read", "wages.csv", "--per-row", "1")["questions"]
    assert main(["read", "wages.csv", "--per-row", "1"]) == 0
    assert question["text"] in capsys.readouterr().out
    found = answer("solve", "wages.csv", "--per-row", "1", *question["answers"][0]["args"])
    assert (found["total"], found["questions"]) == (230, [])


def test_read_tells_a_question_that_stops_solve(answer, refusal):
    Path("wages.csv").write_text(SMALL.replace("5", "M"))
    assert "--words M:forbidden" in refusal("solve", "wages.csv")
    found = answer("read", "wages.csv")
    assert (found["read"]["range"], found["questions"][0]["cells"]) == ("A1:E3", "D3")
    assert [path.name for path in Path().iterdir()] == ["wages.csv"]


def test_a_short_line_is_asked_about_by_its_number(answer):
    Path("wages.csv").write_text(SMALL.replace("2,0,5,1", "2,5,1"))
    (question,) = answer("read", "wages.csv")["questions"]
    assert question["text"].startswith("Line 3 has 4 cells where 5")
    assert answer("read", "wages.csv", *question["answers"][0]["args"])["questions"] == []


def test_a_person_at_a_terminal_is_asked():
    Path("wages.csv").write_text(SMALL.replace("5", "M"))
    terminal, its_end = pytest.importorskip("pty").openpty()
    os.write(terminal, b"7\n2\n")
    done = subprocess.run([*COMMAND, "solve", "wages.csv"], stdin=its_end, stderr=its_end, stdout=subprocess.PIPE)
    assert b"2. It costs nothing" in os.read(terminal, 2000)
    assert (done.returncode, b"Total 6." in done.stdout) == (0, True)


def test_the_help_shows_a_dozen_options_and_leads_to_all(capsys):
    def flags_in(text):
        return set(re.findall(r"--[a-z-]+", text)) - {"--help", "--output", "--force", "--json", "--verbose"}

    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    everyday, _, examples = capsys.readouterr().out.partition("examples:")
    assert (len(flags_in(everyday)), "`starcover options`" in examples) == (12, True)
    assert re.search(r"Each job needs two people +--per-row 2\n", everyday)
    assert main(["options"]) == 0
    listed = flags_in(capsys.readouterr().out)
    assert flags_in(everyday + examples) | {f"--{name.replace('_', '-')}" for name in OPTIONS} <= listed


def test_an_option_may_be_spelt_as_in_excel_and_a_stray_word_gets_advice(answer, capsys):
    assert answer("solve", "wages.csv", "--what_if") == answer("solve", "wages.csv", "--what-if")
    assert main(["solve", "wages.csv", "--away", "Bo:Wed,", "Cy:Fri"]) == 2
    assert "Cy:Fri. Put double quotes round a value that has spaces" in capsys.readouterr().err


def test_one_column_is_not_split_at_the_space_in_its_heading(answer):
    Path("wages.csv").write_text("Driver 1\n5\n7\n")
    assert answer("solve", "wages.csv", "--per-row", "1")["pairs"][0]["column"] == "Driver 1"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no device that is always full")
@pytest.mark.parametrize("arguments", [["solve", "wages.csv", "--json"], ["read", "wages.csv"], ["--help"], []])
def test_output_to_a_full_device_is_one_line_of_complaint(arguments):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, *arguments], stdout=full, stderr=subprocess.PIPE, text=True)
        assert done.returncode == subprocess.run([*COMMAND, *arguments], stdout=full, stderr=full).returncode == 2
    assert done.stderr == "starcover: The result cannot be printed: No space left on device.\n"


@pytest.mark.parametrize("command", [["solve", "wages.csv", "-o", "kept.xlsx"], ["build-addin", "-o", "kept.xlam"]])
def test_a_file_that_was_made_read_only_is_never_replaced(refusal, command):
    assert main(command) == 0
    (kept := Path(command[-1])).chmod(0o444)
    before = kept.stat()
    assert "it is read-only" in refusal(*command) and "it is read-only" in refusal(*command, "--force")
    assert (kept.stat().st_ino, kept.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
