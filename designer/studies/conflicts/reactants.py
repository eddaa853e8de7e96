"""Whether a clash comes of a reactant that runs out, which is no setting and so cannot be blamed as one."""

from collections.abc import Sequence

from designer.design.in_use import settings_in_force
from designer.design.messages import item_name
from designer.design.mixtures.reactions import Term, parse_reaction
from designer.design.schema import Reaction
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.trials import Trials


def shortages(members: Sequence[Restriction], others: Sequence[Restriction], trials: Trials) -> list[str]:
    """A sentence for each reactant without which its reaction would end the clash.

    Beside a ceiling or a purity, that could be for the mere change in amounts, so nothing is said then.
    """
    if any(
        "composition" in each.target or each.prefix or not (each.is_demand or each.is_fixed)
        for each in members
    ):
        return []
    forced = {each.target[:-2] for each in members if each.target[-2:] == ("conversion", "min")}
    found = []
    for used in settings_in_force(trials.design):
        if used.path not in forced or not isinstance(used.value, Reaction):
            continue
        equation = parse_reaction(used.value.equation)
        key = used.value.of or equation.reactants[0].component
        for name in (name for name, moles in equation.moles_made.items() if moles < 0 and name != key):
            without = f"{_side(equation.reactants, name)} -> {_side(equation.products, name)}"
            if trials.feasible(others, {(*used.path, "equation"): without}):
                found.append(f"{name} runs out in the reaction {used.path[-1]} of {item_name(used.path)}.")
    return found


def _side(terms: Sequence[Term], left_out: str) -> str:
    kept = [term for term in terms if term.component != left_out] or terms
    return " + ".join(f"{term.coefficient:.15f} `{term.component.replace('`', '``')}`" for term in kept)
