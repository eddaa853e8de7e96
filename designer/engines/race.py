"""Races the staged tree against HiGHS's own search, which has the better cuts and heuristics.

They pass each other their designs. HiGHS releases the interpreter while it runs, so threads will do.
"""

import math
import threading
import time
from dataclasses import replace
from itertools import chain

from designer.engines import highs, windows
from designer.engines.tree import Tree
from designer.program.formula import activity
from designer.program.model import LARGE, Program
from designer.program.outcome import Control, Outcome, relative_gap

_HEAD_START = 1.0
_ALONE_ON_ONE_CORE = 20.0
_FIRST_NEWS, _FIRST_WINDOW = 0.25, 0.6
_MOST_ROWS_ALONE = 2_500
"""With more, the first relaxation takes longer than the first window."""
_TURN = 0.05
_SLACK = 1e-6
_CLOSE, _LENT_WHEN_CLOSE, _LENT_WHEN_FAR, _MOST_LENT = 0.01, 4.0, 1.0, 30.0
"""Seconds that HiGHS lends the tree for each that it keeps, by the tree's gap, and in all."""


def suits(program: Program) -> bool:
    """The tree is for staged linear programs, and does not scale them."""
    whole = (column for column, integer in enumerate(program.integer) if integer)
    return (
        bool(program.stages)
        and program.is_linear
        and any(low < high for low, high in zip(program.lower, program.upper, strict=True))
        and all(max(program.upper[column], -program.lower[column]) < LARGE for column in whole)
        and all(abs(weight) < LARGE for row in program.rows for weight in row.linear.values())
    )


def solve(program: Program, control: Control) -> Outcome:
    # A small schedule is proved before anyone could see its early designs, which take long to check.
    tree = Tree(program, replace(control, on_solution=lambda _: None))
    if control.start is not None:
        tree.try_integers(control.start)
    is_long = windows.suits(program)
    if is_long:
        alone = _FIRST_NEWS if len(program.rows) < _MOST_ROWS_ALONE else 0.0
    else:
        alone = _HEAD_START if control.cores > 1 else _ALONE_ON_ONE_CORE
    alone_until = time.monotonic() + min(alone, control.seconds_left() / 2)
    tree.search(min(alone_until, time.monotonic() + _FIRST_NEWS))
    tree.control = control
    if tree.values is not None and not tree.is_done:
        control.on_solution(tree.values)
    tree.search(alone_until)
    rival = _Rival(program, control, tree, is_long)
    if not (tree.is_done or control.is_over()):
        rival.start()
        if is_long and not tree.nodes:
            rival.has_begun.wait(_FIRST_WINDOW)
            rival.hand_over()
    while rival.is_alive() and not (tree.is_done or control.is_over() or _is_proved(tree, rival, control)):
        if tree.is_stuck or control.cores == 1:
            rival.join(0.05)
        else:
            tree.search(time.monotonic() + 0.05)
        rival.hand_over()
    # HiGHS may take a moment to notice, and nothing more is needed of it.
    rival.is_dismissed = True
    tree.end_help()
    rival.hand_over()
    way = "a staged search of the time grid" + (
        f", raced with {'windows and ' * is_long}HiGHS" if rival.ident else ""
    )
    return replace(_outcome(tree, rival, control), solved_by=way)


def _outcome(tree: Tree, rival: "_Rival", control: Control) -> Outcome:
    nodes = tree.nodes + (rival.outcome.nodes if rival.outcome else 0)
    floor = max(tree.floor, rival.floor)
    bound = tree.sign * min(floor, tree.best) if math.isfinite(min(floor, tree.best)) else None
    if tree.values is not None:
        is_proved = tree.is_done or _is_proved(tree, rival, control)
        return Outcome(
            "optimal" if is_proved else "feasible", tree.values, tree.sign * tree.best, bound, nodes
        )
    if rival.outcome is not None and rival.outcome.status == "unbounded":
        return rival.outcome
    if tree.is_done or (rival.outcome is not None and rival.outcome.status == "infeasible"):
        return Outcome("infeasible", nodes=nodes)
    return Outcome("no_solution", bound=bound, nodes=nodes)


def _is_proved(tree: Tree, rival: "_Rival", control: Control) -> bool:
    gap = relative_gap(tree.best, min(tree.best, max(tree.floor, rival.floor)))
    return tree.values is not None and gap is not None and gap <= control.gap + 1e-9


class _Rival(threading.Thread):
    """HiGHS's search. It only leaves its finds here; the tree's thread picks them up."""

    def __init__(self, program: Program, control: Control, tree: Tree, is_long: bool) -> None:
        super().__init__()
        self._program, self._control, self._tree = program, control, tree
        self._is_long = is_long
        self._found: list[float] | None = None
        self._guess: list[float] | None = None
        self._resumed = self._lent = 0.0
        self.floor = -math.inf
        self.outcome: Outcome | None = None
        self.has_begun = threading.Event()
        self.is_dismissed = False

    def run(self) -> None:
        if self._is_long:
            search = windows.Windows(
                self._program, replace(self._control, stop_requested=lambda: self.is_dismissed), self._suggest
            )
            search.begin()
            self.has_begun.set()
            search.build()
            search.improve(self._best)
        if self.is_dismissed:
            return
        control = replace(
            self._control,
            start=self._best(),
            stop_requested=self._lends_or_stops,
            on_solution=lambda values: setattr(self, "_found", values),
            on_bound=self._note_bound,
            best_elsewhere=lambda: self._tree.values,
        )
        self._resumed = time.monotonic()
        self.outcome = highs.solve(self._program, control)
        self._found = self.outcome.values
        if self.outcome.bound is not None:
            self._note_bound(self.outcome.bound)

    def _lends_or_stops(self) -> bool:
        """While the tree has the better bound, it is the likelier to end the race, and gets this core too."""
        tree, paused = self._tree, time.monotonic()
        if paused - self._resumed > _TURN:
            if self._control.cores > 1 and self._lent < _MOST_LENT and -math.inf < self.floor < tree.floor:
                gap = relative_gap(tree.best, tree.floor) if tree.values else None
                share = _LENT_WHEN_CLOSE if gap is not None and gap < _CLOSE else _LENT_WHEN_FAR
                tree.assist(paused + min(share * (paused - self._resumed), _MOST_LENT - self._lent))
            self._resumed = time.monotonic()
            self._lent += self._resumed - paused
        return self.is_dismissed

    def _best(self) -> list[float] | None:
        known = filter(None, (self._tree.values, self._guess))
        return min(
            known, key=lambda values: self._tree.sign * self._program.objective_at(values), default=None
        )

    def _suggest(self, values: list[float]) -> None:
        if (self._best() is None or self._is_better(values)) and self._is_sound(values):
            self._guess = values

    def _is_sound(self, values: list[float]) -> bool:
        """The tree prunes by it, so it must hold in the program itself."""
        program = self._program
        totals = ((row.lower, activity(row, values), row.upper) for row in program.rows)
        limits = zip(program.lower, values, program.upper, strict=True)
        return all(low - _SLACK <= value <= high + _SLACK for low, value, high in chain(limits, totals))

    def _is_better(self, values: list[float]) -> bool:
        worth = self._program.objective_at
        return self._tree.sign * (worth(values) - worth(self._best() or values)) < -_SLACK

    def _note_bound(self, bound: float) -> None:
        self.floor = max(self.floor, self._tree.sign * bound)

    def hand_over(self) -> None:
        for values in filter(None, (self._found, self._guess)):
            self._tree.offer(values)
        if math.isfinite(self.floor):
            self._control.on_bound(self._tree.sign * self.floor)
