"""The `starcover` command. Each subcommand imports what it needs, so that none waits for another's libraries."""

import argparse
import gc
import io
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from . import __version__, paper, terminal
from .answer import Answer, solve_table
from .everyday_options import everyday_wishes
from .option_values import counts, duration, whole, whole_from_one, whole_or_any, written
from .options import MAIN, OPTIONS, TOPICS, Options, Setting, as_flags, parsed_by
from .solver import StarCoverError
from .table.file_workbook import open_file
from .table.grid import OUT_OF_MEMORY, SheetCells
from .table.options_block import split_options_block, with_block
from .table.pipeline import read_table
from .table.questions import OpenQuestion
from .table.source import Source
from .table.table import Table

_EXAMPLES = """\
examples:
  starcover solve wages.xlsx --per-row 2
      two drivers for each bus, at the least total wage
  starcover solve answers.csv --capacities clubs.csv --unranked last
      a form's ranked choices, with each club's places from a second file
  starcover solve week.xlsx --uses 5 --slots Day --even people
      up to five shifts each, one a day, spread evenly
  starcover solve duties.csv --staff drivers.csv --rest 11 --away Bo:Tue
      a depot's duties and its drivers, with 11 hours between duties
  starcover solve week.xlsx --previous week-starcover.xlsx --away Bo:Wed --now "Wed 05:00"
      Bo is ill: mend the roster with the fewest changes, into week-starcover-2.xlsx

`starcover options` lists all the other flags. `starcover read FILE` shows how a table is read,
and with `-o setup.xlsx` writes a sheet on which to put any column right. Give that as `--setup setup.xlsx`.
"""
_IF_UNKNOWN = "Put double quotes round a value that has spaces. `starcover options` lists the flags."
_IF_BLOCKED = "Where the starcover command is blocked or not found, `python -m xl_starcover` does the same."
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000  # a large result is millions of small ones, and none is garbage
_SPELLINGS = {"h": ["--per-row", "--h"], "maximize": ["--maximize", "--maximise"]}
_PLACEHOLDERS = {
    "range": "A1:K6",
    "time_limit": "SECONDS",
    "previous": "ROSTER",
    "now": "WHEN",
    "plan": "DATES",
    "history": "ROSTER",
    **dict.fromkeys(parsed_by(counts, whole, whole_from_one, whole_or_any), "N"),
    **dict.fromkeys(parsed_by(duration), "HOURS"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise StarCoverError(f"{message}. See {self.prog} --help.")

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        terminal.show(None)  # argparse has printed the help or the version, and takes no notice of a failure
        super().exit(status, message)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if arguments is None:  # the process is ours, and its modules are no garbage
        gc.freeze()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        parser = _parser()
        given, unknown = parser.parse_known_args(arguments)
        if unknown:
            raise StarCoverError(f"unrecognized arguments: {' '.join(unknown)}. {_IF_UNKNOWN}")
        output, status = given.run(given) if "run" in given else (parser.format_help().rstrip(), 0)
        terminal.show(output)
        return int(status)
    except StarCoverError as error:
        terminal.say(terminal.in_one_line(error.question) if isinstance(error, OpenQuestion) else str(error))
        return 2
    except MemoryError:
        terminal.say(OUT_OF_MEMORY)
        return 2
    except KeyboardInterrupt:
        terminal.say("Stopped.")
        return 130
    except BrokenPipeError:  # whoever read our output has gone
        return 1


def _parser() -> argparse.ArgumentParser:
    description = "The cheapest assignment of people to jobs, with proof."
    parser = _Parser(prog="starcover", description=description, epilog=_IF_BLOCKED)
    parser.add_argument("--version", action="version", version=f"starcover {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    demo = commands.add_parser("demo", help="solve the paper's example and write a workbook")
    demo.set_defaults(run=_demo)
    _add_output_flags(demo, "starcover-demo.xlsx")

    new = commands.add_parser("new", help="write a small workbook to type over")
    new.set_defaults(run=_new)
    new.add_argument("kind", choices=("wages", "depot", "ward", "choices"))
    new.add_argument("-o", "--output", type=Path, metavar="OUT.xlsx", help="the workbook (default: the kind's name)")
    new.add_argument("--force", action="store_true", help="replace that file if it exists")

    solve = commands.add_parser(
        "solve",
        help="solve a table in a file",
        usage="starcover solve FILE [flags]",
        description=f"Finds the best assignment, and writes it in a workbook with its proof.\n\n{_everyday_flags()}",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    solve.set_defaults(run=_solve)
    _add_table_arguments(solve)
    _add_output_flags(solve, "FILE-starcover.xlsx")
    read = commands.add_parser(
        "read",
        help="say how a table is read, and do not solve",
        usage="starcover read FILE [flags]",
        description="Takes the same flags as solve. `starcover options` lists them.",
        allow_abbrev=False,
    )
    read.set_defaults(run=_read)
    _add_table_arguments(read)
    read.add_argument("--json", action="store_true", help="print only JSON")
    read.add_argument("-o", "--output", type=Path, metavar="SETUP.xlsx", help="write a Setup sheet, for --setup")
    read.add_argument("--force", action="store_true", help="replace a file that is not our own untouched Setup")

    commands.add_parser("options", help="list every flag of solve and read").set_defaults(run=_list_options)

    build = commands.add_parser("build-addin", help="build the Excel add-in for this Python, without installing it")
    build.set_defaults(run=_build_addin)
    build.add_argument("-o", "--output", type=Path, default=Path("StarCover.xlam"), metavar="OUT.xlam")
    build.add_argument("--force", action="store_true", help="replace a file that is not our add-in")
    commands.add_parser("install", help="put the add-in into Excel, or upgrade it").set_defaults(run=_install)
    commands.add_parser("uninstall", help="remove what install put there").set_defaults(run=_uninstall)
    doctor = commands.add_parser("doctor", help="check the set-up and say how to mend it")
    doctor.set_defaults(run=_doctor)
    doctor.add_argument("--excel", action="store_true", help="also try formula and button in Excel itself")
    doctor.add_argument("--report", action="store_true", help="print what a bug report needs")
    return parser


def _everyday_flags() -> str:
    wishes = everyday_wishes()
    width = max(len(wish.sentence) for wish in wishes)
    lines = [
        f"  {wish.sentence:{width}}  {terminal.as_typed(as_flags([(wish.option, wish.example)]))}" for wish in wishes
    ]
    return "\n".join([f"{'to say:':{width + 4}}add:", *lines])


def _add_table_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE", help=".xlsx, .xlsm, .xlsb, .xls, .ods, CSV, text or HTML")
    _add_option_flags(command, are_listed=False)


def _add_option_flags(command: argparse.ArgumentParser, are_listed: bool) -> None:
    topics = {topic: command.add_argument_group(topic) for topic in TOPICS}
    for name, option in OPTIONS.items():
        flags = _SPELLINGS.get(name, [f"--{name.replace('_', '-')}"])
        flags = flags if are_listed or "_" not in name else [*flags, f"--{name}"]  # as it is spelt in Excel
        hint = option.hint if are_listed else argparse.SUPPRESS
        topic = topics[option.topic]
        if option.is_flag:
            topic.add_argument(*flags, dest=name, action=argparse.BooleanOptionalAction, help=hint)
        else:
            bare = {"nargs": "?", "const": "people"} if name == "even" else {}
            placeholder = _PLACEHOLDERS.get(name, "LINES" if name in ("leave_out", "keep") else "VALUE")
            topic.add_argument(*flags, dest=name, action="append", metavar=placeholder, help=hint, **bare)  # type: ignore[arg-type]
    hint = "people on each job, by its name: a file, sheet or range" if are_listed else argparse.SUPPRESS
    topics[MAIN].add_argument("--capacities", metavar="WHERE", help=hint)


def _add_output_flags(command: argparse.ArgumentParser, default: str) -> None:
    output = command.add_argument_group("output")
    output.add_argument("-o", "--output", type=Path, metavar="OUT.xlsx", help=f"the result (default: {default})")
    output.add_argument("--force", action="store_true", help="replace a file that is not our own untouched result")
    output.add_argument("--verbose", action="store_true", help="print the whole roster, and how the table was read")
    output.add_argument("--json", action="store_true", help="print only JSON, and write a workbook only with -o")


def _list_options(_: argparse.Namespace) -> tuple[str, int]:
    description = "In Excel, --max-hours 48 is max_hours=48, and --per-row 2 is h=2."
    listing = argparse.ArgumentParser(usage="starcover solve FILE [flags]", description=description, add_help=False)
    _add_option_flags(listing, are_listed=True)
    return listing.format_help().rstrip(), 0


def _demo(given: argparse.Namespace) -> tuple[str, int]:
    grid, block = split_options_block(SheetCells.of(paper.example_cells()).grid())
    _check_output(given, [])
    answer = solve_table(read_table(grid, with_block(Options(), block)))
    return _report(given, answer, Path("starcover-demo.xlsx"), []), 0


def _new(given: argparse.Namespace) -> tuple[str, int]:
    from .saving import save_starter

    save_starter(given.kind, path := given.output or Path(f"{given.kind}.xlsx"), given.force)
    command = terminal.as_typed(["starcover", "solve", str(path)])
    return f"Wrote {path}. Type over it, as its sheet Read me says. Then run: {command}", 0


def _solve(given: argparse.Namespace) -> tuple[str, int]:
    """A person at the terminal is asked each question in turn. For a script, the first question is the error."""
    settings = _settings(given)
    while True:
        try:
            with terminal.progress_line():
                table, inputs = _table_in(given.file, settings)
                _check_output(given, inputs)
                answer = solve_table(table)
            return _report(given, answer, given.file.with_name(f"{given.file.stem}-starcover.xlsx"), inputs), 0
        except OpenQuestion as error:
            if given.json or not terminal.has_a_person() or not (choice := terminal.ask(error.question)):
                raise
            settings += choice.settings


def _read(given: argparse.Namespace) -> tuple[str, int]:
    from .report.plain import read_json

    wrote = _write_setup(given) if given.output else []
    try:
        with terminal.progress_line():
            table, _inputs = _table_in(given.file, _settings(given))
            if table.stand_ins:  # only the roster shows whether one of them needs a question
                solve_table(table)
        found, questions = read_json(table), []
        sentences = [found["problem"], *table.reading, f"To repeat this reading: {terminal.as_typed(found['args'])}"]
    except OpenQuestion as error:
        found = {"range": error.range, "labels": None, "transposed": None, "forbidden": None, "notes": []}
        found |= {"problem": None, "cells": [], "args": []}
        questions, sentences = [error.question], []
    if given.json:
        return json.dumps({"read": found, "questions": [question.as_json() for question in questions]}), 0
    return "\n".join([*sentences, *map(terminal.in_lines, questions), *wrote]), 0


def _write_setup(given: argparse.Namespace) -> list[str]:
    """Write the Setup sheet, and return what to say about it."""
    from .saving import save_setup
    from .table.setup.survey import survey

    settings = _settings(given)
    grid, options, workbook, _ = open_file(given.file, settings)
    setup = survey(Source(grid, options, workbook), settings)
    save_setup(setup, given.output, workbook.inputs, given.force)
    to_do = "Choose an entry for each of its amber lines" if setup.doubts else "Put any column right there"
    then = f"{to_do}, save it, and add {terminal.as_typed(['--setup', str(given.output)])} to solve."
    if setup.refusal:
        raise StarCoverError(f"{setup.refusal} Wrote {given.output}. {then}")
    return [f"Wrote {given.output}. {then}"]


def _table_in(file: Path, settings: list[Setting]) -> tuple[Table, list[Path]]:
    """The table, and the files that were read."""
    grid, options, workbook, option_cells = open_file(file, settings)
    return read_table(grid, options, workbook, option_cells=option_cells), workbook.inputs


def _settings(given: argparse.Namespace) -> list[Setting]:
    if given.capacities is not None and given.h:
        raise StarCoverError("Give either --per-row or --capacities, not both.")
    settings = [] if given.capacities is None else [("h", given.capacities)]
    for name in OPTIONS:
        value = getattr(given, name)
        settings += [(name, text) for text in ([written(value)] if isinstance(value, bool) else value or [])]
    return settings


def _check_output(given: argparse.Namespace, inputs: list[Path]) -> None:
    """Refuse a name for the workbook that cannot be used, before any time goes into solving."""
    if given.output is not None:
        from .saving import check_output

        check_output(given.output, inputs, given.force)


def _report(given: argparse.Namespace, answer: Answer, usual_output: Path, inputs: list[Path]) -> str:
    from .report.plain import as_json
    from .report.screen import as_text, in_brief

    output: Path | None = given.output
    with terminal.progress_line():
        if output is not None or not given.json:
            from .saving import check_output, name_for, save

            if output is None:
                output = name_for(answer, usual_output, given.force)
                check_output(output, inputs, given.force)
            wrote = save(answer, output)
        if given.json:
            return json.dumps(as_json(answer))
        return f"{(as_text if given.verbose else in_brief)(answer)}\n\nWrote {' and '.join(map(str, wrote))}"


def _build_addin(given: argparse.Namespace) -> tuple[str, int]:
    from .excel.addin.build import save_addin

    save_addin(given.output, given.force)
    return f"Wrote {given.output}, which starts {sys.executable}", 0


def _install(_: argparse.Namespace) -> tuple[str, int]:
    from .excel.places import Places
    from .excel.setup.install import install

    return "\n".join(install(Places.here())), 0


def _uninstall(_: argparse.Namespace) -> tuple[str, int]:
    from .excel.places import Places
    from .excel.setup.install import uninstall

    return "\n".join(uninstall(Places.here())), 0


def _doctor(given: argparse.Namespace) -> tuple[str, int]:
    from .excel.setup.doctor import examine, report

    findings = examine(with_excel=given.excel)
    text = report(findings) if given.report else "\n".join(map(str, findings))
    return text, int(not all(finding.passed for finding in findings))
