import pytest

from designer.design import file
from designer.design.edits import set_value
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings


def ammonia_loop(purge):
    """The profit with this share of the gas purged, and as much feed as the converter takes."""
    nitrogen, argon = 0.2475 / (0.25 + 0.75 * purge), 0.01 / purge
    feed, gas = min(1000, 3000 / (4 * nitrogen + argon)), 3 * nitrogen + argon
    return feed * (8 * nitrogen / 2 - 1.5 + gas * (0.8 * purge - 0.1 * (1 - purge))) - 60


# Worked out on paper.
OPTIMA = {
    1: 110 * (0.9 * 1100 + 0.1 * 200 - 20) - 100 * 800 - 10 * 400 - 4000 - 3000,
    2: 48 * (0.95 * 2 - 0.05) - 30 - 16 - 9,
    3: 200 * (0.48 * 3200 - 20) - 800 * 310 - 8000 - 9000 - 5000,
    4: 6 * 50 * (0.9 * 5 - 1) - 300,
    5: sum((4 * 10 * (year + 1) - (5 + 3 * 20) * (year % 2 == 0)) / 1.1**year for year in range(6)),
    6: 2 * 8 + 3 * 4,
    7: max(ammonia_loop(share / 10_000) for share in range(1, 10_000)),
    8: 20 * 120 + 60 * 10 + 2500,
    9: 80_000 * (1050 - 1.12 * 650 - 130) * (1 - 1.1**-15) / 0.1 - 80e6,
    10: 20 * 70 - (70 - 38.5) * (3.8 - 0.6) / 0.19 + 40 + 60,
    11: 2900 + 100 * 30,
}


@pytest.mark.parametrize("number", OPTIMA)
def test_the_solution_solves_the_shipped_copy_and_doing_nothing_does_not(lesson, number):
    (path,) = (EXAMPLES / "exercises").glob(f"{number}-*.yaml")
    shipped = file.load(path)
    copies = shipped.to_data(), lesson(number).copy.to_data()
    # The last digits of a nonlinear optimum vary.
    for seal in (copy["exercise"]["seal"] for copy in copies):
        assert seal.pop("optimum") == pytest.approx(OPTIMA[number], rel=1e-5)
        del seal["digest"]
    assert copies[0] == copies[1]
    verdict = lesson(number).check(lesson(number).solution())
    assert (verdict.status, verdict.feasible, verdict.gap, verdict.findings) == ("solved", True, 0, ())
    assert verdict.objective == pytest.approx(OPTIMA[number], rel=1e-5)
    assert lesson(number).check(shipped.to_data()).status == "unfinished"


@pytest.mark.parametrize("number", OPTIMA)
def test_a_students_copy_holds_none_of_the_solution(lesson, number):
    copy = lesson(number).copy
    assert not copy.pins
    data = copy.to_data()
    del data["exercise"]
    assert not [part for part in copy.exercise.parts("draw") if repr(part[-1]) in repr(data)]


def test_what_the_hints_claim_is_so(lesson):
    def objective(design, **settings):
        return solve_here(design, Settings(**settings)).objective

    route, windows = lesson(2).copy, lesson(6).copy
    assert objective(set_value(route, ("pins", "route.one_step"), True)) == pytest.approx(28)
    assert objective(set_value(route, ("pins", "route.two_steps.separator.flash"), True)) < 28
    no_tank = set_value(lesson(4).teacher, ("pins", "Slurry.storage"), False)
    assert objective(no_tank) == pytest.approx(3 * 50 * 3.5)
    assert objective(windows, method="big-m", big_m=100, relax=True) == pytest.approx(34)
    assert objective(windows, method="hull", relax=True) == pytest.approx(29.6)
    medium = set_value(lesson(11).copy, ("pins", "Boiler.size.medium"), True)
    assert objective(medium) == pytest.approx(6400)
    virgin = set_value(lesson(9).copy, ("pins", "Plant.feed.virgin"), True)
    assert 1050 - objective(virgin) / (80_000 * 7.606) == pytest.approx(1018, abs=0.5)
