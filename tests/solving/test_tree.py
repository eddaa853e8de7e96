"""The staged tree proves the same optimum, alone or with a second thread in it."""

import itertools
import math
import os
import threading

import pytest

from designer.design.document import from_data
from designer.design.edits import set_value
from designer.design.file import load
from designer.engines import highs, race, tree
from designer.methods.lean_hull import lean_hull
from designer.program.outcome import Control
from designer.resources import EXAMPLES
from designer.solving.prepare import prepare_scaled
from tests.solving.random_timing import random_plant

MORE = int(os.environ.get("MORE_SEEDS", "1"))


def flat_of(design):
    narrowed = prepare_scaled(design, tighten=True).narrowed
    return narrowed and lean_hull(narrowed, 1e9)


def kondili(hours):
    return flat_of(set_value(load(EXAMPLES / "kondili.yaml"), "time.horizon", hours))


def searched_by_two(program, seed=0):
    """The finished tree, and what it reported from which thread."""
    bounds, threads = [], set()

    def on_bound(bound):
        bounds.append(bound)
        threads.add(threading.current_thread())

    control = Control(
        gap=0, seed=seed, on_bound=on_bound, on_solution=lambda _: threads.add(threading.current_thread())
    )
    search = tree.Tree(program, control)
    helper = threading.Thread(target=search.assist, args=(math.inf,))
    helper.start()
    search.search(math.inf)
    search.end_help()
    helper.join()
    assert search.is_done and threads <= {threading.current_thread()}
    return search, bounds


@pytest.mark.parametrize("seed", range(MORE))
def test_two_threads_lose_no_node_while_the_program_shrinks(seed, monkeypatch):
    monkeypatch.setattr(tree, "_SHRINK_EVERY", 2)
    program = kondili(14)
    optimum = highs.solve(program, Control(gap=0)).objective
    search, bounds = searched_by_two(program, seed)
    assert search.nodes > 50
    assert search.sign * search.best == pytest.approx(optimum, rel=1e-6)
    assert min(bounds) >= optimum * (1 - 1e-6)


@pytest.mark.parametrize("seed", range(12 * MORE))
def test_two_threads_agree_with_highs_on_random_plants(seed, monkeypatch):
    monkeypatch.setattr(tree, "_SHRINK_EVERY", 1)
    programs = (flat_of(from_data(random_plant(each))) for each in itertools.count(seed, 1000))
    program = next(each for each in programs if each and race.suits(each))
    optimum, (search, _) = highs.solve(program, Control(gap=0)).objective, searched_by_two(program)
    found = search.values and search.sign * search.best
    assert found == (optimum and pytest.approx(optimum, rel=1e-5, abs=1e-4))


def test_a_large_schedule_has_a_design_before_its_first_bound(monkeypatch):
    monkeypatch.setattr(race, "_MOST_ROWS_ALONE", 0)
    monkeypatch.setattr(race, "_FIRST_WINDOW", 60)
    program, news = kondili(24), []
    control = Control(
        cores=2,
        on_solution=lambda values: news.append(program.objective_at(values)),
        on_bound=lambda _: news.append("a bound"),
        stop_requested=lambda: bool(news),
    )
    race.solve(program, control)
    assert news[0] != "a bound" and news[0] > 0
