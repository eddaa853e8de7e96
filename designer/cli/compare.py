"""designer compare FILE"""

from dataclasses import asdict
from typing import Annotated

import typer

from designer.cli import options, study_options
from designer.methods.catalogue import FORMS, METHODS
from designer.solving.settings import Settings
from designer.studies.compare.comparison import SECONDS_EACH, TEXTBOOK_METHODS, Trial, compare
from designer.studies.round_numbers import shown

Methods = Annotated[
    list[str] | None,
    typer.Option(
        "--method", metavar="M", help=f"Any of {', '.join(METHODS)}. Repeatable. Default: all but auto."
    ),
]
Forms = Annotated[
    list[str] | None,
    typer.Option("--form", metavar="F", help=f"Any of {', '.join(FORMS)}. Repeatable. Default: all."),
]
Project = Annotated[
    tuple[str, str] | None,
    typer.Option(metavar="X Y", help="Project each relaxation on two variables or flows, and give its area."),
]


def command(
    file: options.File,
    as_json: options.Json = False,
    methods: Methods = None,
    forms: Forms = None,
    project: Project = None,
    big_m: options.BigM = None,
    basic_step: options.BasicStep = None,
    time_limit: Annotated[
        float, typer.Option(metavar="S", help="The most seconds for each solve.")
    ] = SECONDS_EACH,
    gap: options.Gap = Settings.gap,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
) -> None:
    """Compare GDP methods and forms by size, relaxation and time. Ctrl-C keeps the rows so far."""
    count, done = study_options.Counter("Runs"), list[Trial]()

    def on_trial(trial: Trial) -> None:
        done.append(trial)
        count(len(done))

    trials = compare(
        options.open_design(file, assignments, scenario),
        methods=_listed(methods) or TEXTBOOK_METHODS,
        forms=_listed(forms) or FORMS,
        big_m=big_m,
        basic_steps=options.basic_steps(basic_step),
        project=project,
        time_limit=time_limit,
        gap=gap,
        on_trial=on_trial,
    )
    if as_json:
        options.print_json([asdict(trial) for trial in trials])
    else:
        _print(trials, project is not None)
    raise typer.Exit(0 if any(trial.objective is not None for trial in trials) else 1)


def _listed(written: list[str] | None) -> list[str]:
    return [name.strip() for text in written or () for name in text.split(",")]


def _print(trials: list[Trial], with_area: bool) -> None:
    fields = ["method", "form", "binaries", "continuous", "constraints", "relaxation", "objective", "status"]
    fields += ["nodes", "seconds", *(["area"] if with_area else [])]
    study_options.print_table(fields, ([_cell(trial, name) for name in fields] for trial in trials))
    remarks: dict[str, list[str]] = {}
    for trial in trials:
        for remark in filter(None, (trial.reason, *trial.notes)):
            remarks.setdefault(remark, []).append(f"{trial.method} ({trial.form})")
    for remark, names in remarks.items():
        print(f"\n{'All' if len(names) == len(trials) else ', '.join(names)}: {remark}")


def _cell(trial: Trial, name: str) -> str:
    value = getattr(trial, name)
    if isinstance(value, float):
        return f"{value:.2f}" if name == "seconds" else shown(value)
    return "" if value is None else str(value).replace("_", " ")
