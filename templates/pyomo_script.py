"""A nested Pyomo.GDP model, written by Superstructure Designer.

It needs only Pyomo and a solver: pip install pyomo highspy pyscipopt

Run it to solve the model, or import it and use `m`. The bounds on its variables were derived from its data,
so widen them if you change that data.
"""

import math
import random
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Any

import pyomo.environ as pyo
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.core.expr import identify_variables, replace_expressions
from pyomo.gdp import Disjunct, Disjunction

GAP = 1e-4
TIME_LIMIT = None  # seconds for each call of the solver
HIGHS_OPTIONS = {"mip_feasibility_tolerance": 1e-8}
SCIP_OPTIONS = {
    "display/verblevel": 0,  # a long log fills Pyomo's pipe, which then hangs
    # With its defaults for these three, SCIP calls some feasible models infeasible.
    "constraints/nonlinear/checkvarlocks": "d",
    "expr/log/minzerodistance": 1e-7,
    "misc/allowstrongdualreds": False,
}

m = pyo.ConcreteModel()
disjuncts: dict[tuple[Hashable, ...], Any] = {}
open_blocks = [m]
open_disjunctions: list[tuple[tuple[Hashable, ...], list[Any]]] = []


def declare(variable: Any, lower: float | None, upper: float | None, domain: Any = pyo.Reals) -> None:
    variable.domain, variable.bounds = domain, (lower, upper)


def family(name: str, component: Any, *index: Any) -> Any:
    """The component of that name in the current block."""
    if open_blocks[-1].component(name) is None:
        open_blocks[-1].add_component(name, component(*index))
    return open_blocks[-1].component(name)


def require(name: str, relation: Any) -> None:
    """A constraint of the current disjunct, or of the whole model."""
    family(f"{name}_constraints", pyo.ConstraintList).add(relation)


@contextmanager
def disjunction(*name: Hashable) -> Iterator[None]:
    """Exactly one of the disjuncts within is taken if the current disjunct is, and none otherwise."""
    open_disjunctions.append((name, []))
    yield
    _, terms = open_disjunctions.pop()
    family(f"{name[0]}_disjunctions", Disjunction, pyo.Any)[name] = terms


@contextmanager
def disjunct(option: Hashable) -> Iterator[None]:
    name, terms = open_disjunctions[-1]
    key = (*name, option)
    disjuncts[key] = family(f"{name[0]}_disjuncts", Disjunct, pyo.Any)[key]
    terms.append(disjuncts[key])
    with inside(*key):
        yield


@contextmanager
def inside(*name: Hashable) -> Iterator[None]:
    open_blocks.append(disjuncts[name])
    yield
    open_blocks.pop()


def taken(*name: Hashable) -> Any:
    """1 if the disjunct is taken, and 0 if not."""
    return disjuncts[name].binary_indicator_var


# THE MODEL


def some_value(body: Any, variables: list[Any]) -> float:
    """The value of an expression at some point within the bounds; ln(x) and 1 / x have none at zero."""
    chance = random.Random(0)
    for attempt in range(1000):
        shares = [chance.random() ** (1 + attempt % 8) for _ in variables]
        point = {id(x): x.lb + share * (x.ub - x.lb) for x, share in zip(variables, shares, strict=True)}
        try:
            if abs(value := float(pyo.value(replace_expressions(body, point)))) < 1e9:
                return value
        except (ArithmeticError, TypeError, ValueError):
            continue
    raise ValueError(f"No point was found at which {body} has a value.")


def move_out_nonlinear(model: Any) -> None:
    """States each disjunct's nonlinear constraints globally, on twins that equal their variables when it is
    taken. Unlike the hull's perspective form this needs no epsilon, and SCIP solves it far better."""
    model.twins, model.on_twins = pyo.VarList(), pyo.ConstraintList()
    for term in list(model.component_data_objects(Disjunct, descend_into=Disjunct)):
        term.twins, on = pyo.ConstraintList(), term.binary_indicator_var
        for constraint in list(term.component_data_objects(pyo.Constraint, descend_into=False)):
            if constraint.body.polynomial_degree() in (0, 1):
                continue
            constraint.deactivate()
            if on.ub == 0:
                continue
            variables = list(identify_variables(constraint.body))
            twins = {id(variable): model.twins.add() for variable in variables}
            for variable in variables:
                twins[id(variable)].bounds = variable.bounds
                term.twins.add(twins[id(variable)] == variable)
            at_rest = some_value(constraint.body, variables)
            body = replace_expressions(constraint.body, twins) - at_rest * (1 - on)
            if constraint.equality:
                model.on_twins.add(body == constraint.lb * on)
                continue
            if constraint.has_lb():
                model.on_twins.add(body >= constraint.lb * on)
            if constraint.has_ub():
                model.on_twins.add(body <= constraint.ub * on)


def reformulated() -> Any:
    """A copy of `m` as a mixed-integer program, by the hull."""
    model = m.clone()
    # Pyomo alone would let an inner disjunct be taken under an outer one that is not.
    model.only_within_parent = pyo.ConstraintList()
    for inner in model.component_data_objects(Disjunction, descend_into=Disjunct):
        if (parent := inner.parent_block()) is not model:
            chosen = sum(term.binary_indicator_var for term in inner.disjuncts)
            model.only_within_parent.add(chosen == parent.binary_indicator_var)
    move_out_nonlinear(model)
    pyo.TransformationFactory("gdp.hull").apply_to(model)
    return model


def run_solver(model: Any, fixed: list[tuple[Any, int]]) -> Any:
    """Solves with some integers held, and loads the solution if there is one."""
    for variable, value in fixed:
        model.held.add(variable == value)
    rows = model.component_data_objects(pyo.Constraint, active=True)
    linear = all(row.body.polynomial_degree() in (0, 1) for row in rows)
    results = SolverFactory("highs" if linear else "scip_direct").solve(
        model,
        rel_gap=GAP / 2,
        time_limit=TIME_LIMIT,
        load_solutions=False,
        raise_exception_on_nonoptimal_result=False,
        solver_options=HIGHS_OPTIONS if linear else SCIP_OPTIONS,
    )
    if results.incumbent_objective is not None:
        results.solution_loader.load_vars()
    model.held.clear()
    return results


def solve() -> tuple[str, float | None]:
    """The status and the objective. The answer is left in the variables of `m`.

    Under a large bound, a binary that is almost 0 lets a real amount through. So each answer is solved again
    with its integers rounded, and if that falls short, the search branches on the least whole of them.
    """
    model = reformulated()
    model.held = pyo.ConstraintList()
    ours = list(m.component_data_objects(pyo.Var, descend_into=Disjunct))
    copies = [pyo.ComponentUID(variable).find_component_on(model) for variable in ours]
    sign, best, proved = int(m.objective.sense), math.inf, True
    branches: list[list[tuple[Any, int]]] = [[]]
    while branches:
        fixed = branches.pop()
        results = run_solver(model, fixed)
        ending = results.termination_condition.name
        if results.incumbent_objective is None or "nbounded" in ending:
            if ending != "provenInfeasible" and best == math.inf:
                return {"infeasibleOrUnbounded": "infeasible or unbounded"}.get(ending, ending), None
            proved = proved and ending == "provenInfeasible"
            continue
        bound = -math.inf if results.objective_bound is None else sign * results.objective_bound
        whole = [(x, round(x.value)) for x in copies if x.is_integer() and x.value is not None]
        binaries = [x for x, _ in whole if x.is_binary() and all(x is not held for held, _ in fixed)]
        leak = max(binaries, key=lambda x: abs(x.value - round(x.value)), default=None)
        is_whole = all(x.value == value for x, value in whole)
        exact = (results if is_whole else run_solver(model, whole)).incumbent_objective
        if exact is not None and sign * exact < best:
            best = sign * exact
            for variable, copy in zip(ours, copies, strict=True):
                variable.set_value(copy.value, skip_validation=True)
        if best == math.inf or best - bound > GAP * abs(best) + 1e-6:
            if leak is not None and ending == "convergenceCriteriaSatisfied":
                branches += [[*fixed, (leak, 0)], [*fixed, (leak, 1)]]
            else:
                proved = False
    if best == math.inf:
        return "infeasible" if proved else "no solution", None
    return "optimal" if proved else "feasible", sign * best


if __name__ == "__main__":
    status, objective = solve()
    print("status:", status)
    print("objective:", objective)
    for kind, *name in disjuncts if objective is not None else ():
        is_installed = kind == "install" and name[-1] == "installed"
        if (is_installed or kind == "choice") and taken(kind, *name).value > 0.5:
            words = ", ".join(map(str, name[:-1]))
            print(f"{words}: {name[-1]}".encode("ascii", "backslashreplace").decode())
