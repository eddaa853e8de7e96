"""Superstructure Designer: load, edit, build and solve a design.

The names in `__all__` are the public API; docs/api.md describes them. Every submodule is internal.
"""

import importlib
from typing import Any

# Imported on first use, so that a command pays only for what it needs.
_NAMES_BY_MODULE = {
    "api": ("load", "build_model", "solve", "sweep_chart"),
    "app.embedding.editor": ("Editor",),
    "design.schema": ("Design",),
    "design.problems": ("DesignError", "Problem"),
    "design.document": ("from_data",),
    "design.file": ("loads", "save", "dumps"),
    "design.checks": ("check",),
    "design.edits": ("set_value", "rename", "remove", "with_parameters", "with_scenario"),
    "result": ("Result", "Progress"),
    "charts.notebook": ("result_charts",),
    "charts.tables": ("result_tables",),
    "charts.svg": ("flowsheet_svg",),
    "studies.compare.comparison": ("compare",),
    "studies.pins": ("with_pins",),
    "studies.questions": (
        "best_designs",
        "pin_costs",
        "rerun",
        "sweep",
        "compare_scenarios",
        "marginal_values",
    ),
    "studies.weighing": ("pareto", "hedge", "break_even", "tornado"),
    "exchange.exporting": ("export",),
    "exchange.importing": ("import_tables",),
    "classroom.grading": ("hand_out", "check_exercise", "grade"),
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'designer' has no attribute '{name}'")
    return getattr(importlib.import_module(f"designer.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
