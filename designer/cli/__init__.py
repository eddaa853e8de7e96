"""The `designer` command. Each subcommand is a module with a function `command`, imported only when used."""

import atexit
import gc
import importlib
import logging
import os
import sys
from typing import Any

from designer.lasting import lasting_imports

COMMANDS = {
    "check": ("check", "Validate a design."),
    "solve": ("solve", "Find the optimal design."),
    "compare": ("compare", "Compare GDP methods and forms."),
    "sweep": ("sweep", "Solve over a range of one or two numbers."),
    "scenarios": ("scenarios", "Compare the file's scenarios."),
    "rerun": ("rerun", "Fix the optimal design, and solve its operation again."),
    "pareto": ("pareto", "Trace the goal against an impact, capital, makespan or a variable."),
    "hedge": ("hedge", "Find one design for all scenarios."),
    "break-even": ("break_even", "Find the lowest price at which a product pays."),
    "tornado": ("tornado", "Rank the numbers that matter most."),
    "export": ("export", "Write a model, results, a picture or a report."),
    "import": ("importing", "Read tables from CSV or xlsx into a design."),
    "grade": ("grade", "Grade the files handed in for an exercise."),
    "serve": ("serve", "Host the app for a class."),
}


def _overview() -> str:
    lines = [f"{name:<12}{summary}" for name, (_, summary) in COMMANDS.items()]
    return "\b\nOther commands (each has --help):\n" + "\n".join(f"  designer {line}" for line in lines)


def _subcommand(word: str) -> str | None:
    """None if the word is for the app: an option, or a file."""
    if word in COMMANDS:
        return word
    if word.isalpha() and not os.path.exists(word):
        from designer.design.messages import did_you_mean
        from designer.design.problems import DesignError

        hint = did_you_mean(word, COMMANDS) or " See designer --help."
        raise DesignError(f"'{word}' is neither a command nor a file.{hint}")
    return None


def parser(name: str | None) -> Any:
    """Of a subcommand, or with None, of the app."""
    import typer  # not before the solver's process has been started

    module = importlib.import_module(f"designer.cli.{COMMANDS[name][0] if name else 'app'}")
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    helps = {"help_option_names": ["-h", "--help"]}
    app.command(epilog=None if name else _overview(), context_settings=helps)(module.command)
    return typer.main.get_command(app)


def _run(arguments: list[str]) -> None:
    name = _subcommand(arguments[0]) if arguments else None
    if name in ("solve", "pareto", "hedge", "break-even", "tornado") and "--help" not in arguments:
        from designer.solving.jobs import keep_warm

        # The solver's process does its imports while this one reads the file.
        keep_warm(renew=False)
    with lasting_imports():
        run = parser(name)
    run(args=arguments[1:] if name else arguments, prog_name=f"designer {name}" if name else "designer")


def main() -> None:
    """Exit status: 0 with a design, 1 without one, 2 for bad input."""
    atexit.register(gc.freeze)  # the last collection would only delay the exit
    from designer.design.problems import DesignError
    from designer.solving.jobs import JobFailed

    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        _run(sys.argv[1:])
    except DesignError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(f"{error.filename or 'Failed'}: {error.strerror or error}.", file=sys.stderr)
        sys.exit(2)
    except JobFailed as error:
        print(error, file=sys.stderr)
        sys.exit(1)
    except Exception as error:
        logging.getLogger(__name__).debug("The command failed", exc_info=True)
        print(f"The command failed unexpectedly ({type(error).__name__}: {error}).", file=sys.stderr)
        sys.exit(1)
