"""Top-level choices, and the processes that their options list."""

from collections import defaultdict

from designer.builder.algebra import add_equation
from designer.builder.plant import Model
from designer.builder.scope import Expr, Scope, total
from designer.design.hierarchy import Decision, top_options
from designer.design.problems import Path
from designer.design.schema import Design, Option


def add_choices(model: Model) -> None:
    _add_choices_of(model, model.top, model.design, (), ())
    listed: dict[str, dict[Decision, list[Expr]]] = defaultdict(lambda: defaultdict(list))
    for decision, _, option in top_options(model.design):
        for process in set(option.processes):
            listed[process][decision[:-1]].append(model.is_taken(decision))
    for process in model.design.processes:
        if process in listed:
            _tie(model, process, [total(options) for options in listed[process].values()])


def _add_choices_of(
    model: Model, scope: Scope, owner: Design | Option, decision: Decision, path: Path
) -> None:
    for name, choice in owner.choices.items():
        terms = scope.choose("choice", (*decision, name), (*path, "choices", name), list(choice.options))
        for term, (option_name, option) in zip(terms, choice.options.items(), strict=True):
            inner, inner_path = (
                (*decision, name, option_name),
                (*path, "choices", name, "options", option_name),
            )
            model.take(inner, term)
            model.pay(option.cost.fixed, term.on)
            model.pay(option.cost.capital, term.on, capital=True)
            for index, text in enumerate(option.equations):
                add_equation(model, term, (*inner, index + 1), (*inner_path, "equations", index), text)
            _add_choices_of(model, term, option, inner, inner_path)


def _tie(model: Model, process: str, by_choice: list[Expr]) -> None:
    """Installed exactly when some option that lists it is taken."""
    installed, key, source = model.is_taken((process,)), (process,), ("processes", process)
    model.top.require(
        "only_if_listed", key, source, installed, "=" if len(by_choice) == 1 else "<=", total(by_choice)
    )
    for listing in by_choice if len(by_choice) > 1 else ():
        model.top.require("if_listed", key, source, installed, ">=", listing)
