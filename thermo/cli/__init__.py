"""The `propellant-lab` command."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any, NoReturn

from thermo.base.errors import InputError, SolveError
from thermo.cli import dashboard
from thermo.cli.output import render

_UNITS = "Numbers are SI, unless a unit follows them: 20C, 70bar, 1000psia, 0.7mm. Results are always SI."


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # so that -20C is a value, not an option

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}; see '{self.prog} --help'.")


def _parser() -> argparse.ArgumentParser:
    from thermo.cli import batch, compositions, droplets, engines, fuels, real_fluids

    parser = _Parser(prog="propellant-lab", description="With no command, starts the dashboard.", epilog=_UNITS)
    parser.add_argument("--version", action="version", version=version("propellant-lab"))
    dashboard.add_options(parser)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (dashboard, compositions, fuels, droplets, real_fluids, engines, batch):
        module.add_commands(commands)
    for command in commands.choices.values():
        command.epilog = _UNITS
    return parser


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    """The dashboard's own options are tried first, so that it starts without loading the library twice."""
    serving = _Parser(prog="propellant-lab", add_help=False, allow_abbrev=False)
    dashboard.add_options(serving)
    options, rest = serving.parse_known_args(arguments)
    return _parser().parse_args(arguments) if rest else options


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 for a whole result, 1 where a state has no solution, 2 for bad input."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # a Windows console may lack ² or µ
    try:
        options = _options(arguments)
        report = options.run(options)
        if report is not None:
            sys.stdout.write(render(report, options.format))
            if options.format == "csv":
                sys.stderr.writelines(f"Note: {note}\n" for note in report.notes if note != report.failure)
            if report.failure:
                raise SolveError(report.failure)
        sys.stdout.flush()
    except (InputError, SolveError) as error:
        print(f"propellant-lab: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0
