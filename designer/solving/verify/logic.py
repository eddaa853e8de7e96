"""Choices, rules and pins."""

from collections.abc import Collection, Iterator
from typing import Any

from designer.design.each_time import choices_made_anew, is_of_each_time
from designer.design.fields import lowest
from designer.design.hierarchy import Decision, bodies, top_options
from designer.design.parser import parse_rule
from designer.design.problems import Path, dotted
from designer.design.schema import Design
from designer.design.syntax import Count, Logic, Name, Number, Proposition
from designer.solving.verify.audit import Audit


def check(audit: Audit) -> None:
    for path, message in broken_logic(audit.design, audit.taken):
        audit.fail(path, message)
    if audit.design.time and choices_made_anew(audit.design):
        _check_options_of_runs(audit)


def _check_options_of_runs(audit: Audit) -> None:
    design, ways = audit.design, {(run.process, run.built.options) for run in audit.runs}
    timed = {each for each in audit.taken if is_of_each_time(design, each)}
    for decision in timed.symmetric_difference(each for _, options in ways for each in options):
        audit.fail(
            ("processes", decision[0]), f"{dotted(decision)} is not taken exactly if something runs with it"
        )
    for process, options in ways:
        in_force = {*options, *(audit.taken - timed)}
        for decision, path, body in bodies(design, process):
            for name, choice in body.choices.items():
                count = sum((*decision, name, option) in in_force for option in choice.options)
                if count != (decision in in_force):
                    audit.fail(
                        (*path, "choices", name), f"{dotted((*decision, name))} has {count} options at once"
                    )


def broken_logic(design: Design, taken: Collection[Decision]) -> Iterator[tuple[Path, str]]:
    for index, text in enumerate(design.rules):
        if not holds(parse_rule(text), design, taken):
            yield ("rules", index), f"The rule '{text}' does not hold"
    for text, wanted in design.pins.items():
        if holds(parse_rule(text), design, taken) != wanted:
            yield ("pins", text), f"{text} is pinned {'on' if wanted else 'off'}, but is not"

    options = list(top_options(design))
    listed = {process for _, _, option in options for process in option.processes}
    wanted_in = {
        process for decision, _, option in options if decision in taken for process in option.processes
    }
    for name, process in design.processes.items():
        if (name in listed and (name in wanted_in) != ((name,) in taken)) or (
            process.required and (name,) not in taken
        ):
            yield ("processes", name), f"{name} must {'not ' if (name,) in taken else ''}be installed"

    anew = choices_made_anew(design) if design.time else ()
    owners: list[tuple[Decision, Path, Any]] = [((), (), design), *options]
    owners += [body for process in design.processes for body in bodies(design, process)]
    for decision, path, owner in owners:
        for name, choice in owner.choices.items():
            count = sum((*decision, name, option) in taken for option in choice.options)
            is_open = not decision or decision in taken
            # A process that never runs takes none of the options that are taken anew.
            if (count > 0 and not is_open) if (*decision, name) in anew else count != is_open:
                yield (*path, "choices", name), f"{dotted((*decision, name))} has {count} options taken"


def holds(rule: Proposition, design: Design, taken: Collection[Decision]) -> bool:
    if isinstance(rule, Name):
        return rule.parts in taken
    assert isinstance(rule, Logic | Count)
    truths = [holds(part, design, taken) for part in rule.arguments]
    if isinstance(rule, Count):
        if isinstance(rule.number, Number):
            number = rule.number.value
        else:
            number = lowest(design.parameters.get(dotted(rule.number.parts), rule.number.parts in taken))
        return {
            "exactly": sum(truths) == number,
            "atmost": sum(truths) <= number,
            "atleast": sum(truths) >= number,
        }[rule.operator]
    first, last = truths[0], truths[-1]
    return {
        "not": not first,
        "and": all(truths),
        "or": any(truths),
        "xor": first != last,
        "=>": last or not first,
        "<=>": first == last,
    }[rule.operator]
