"""A year of wind, sun, a battery and hydrogen in periods of three hours, with generated weather and load.

The shape and the costs are those of PyPSA's model-energy example.
"""

import math
import random
from typing import Any

from designer.design.document import from_data
from designer.design.schema import Design

PERIODS = 2920


def energy_year(seed: int = 1) -> Design:
    chance, breeze = random.Random(seed), 0.0
    load, wind, sun = [], [], []
    for period in range(PERIODS):
        winter, noon = math.cos(2 * math.pi * period / PERIODS), -math.cos(2 * math.pi * (period % 8) / 8)
        breeze = 0.93 * breeze + chance.gauss(0, 0.4)
        load.append(round(7500 + 700 * winter + 1400 * noon + chance.gauss(0, 250), 1))
        wind.append(round(1 / (1 + math.exp(1.1 - 0.5 * winter - 1.3 * breeze)), 4))
        sun.append(round(max(0.0, noon * (0.45 - 0.3 * winter) * chance.uniform(0.5, 1.3)), 4))

    def costing(each: float) -> dict[str, Any]:
        return {"cost": {"capital": {"cost": each}}}

    processes = {
        "Wind": {"outputs": {"Power": 1}, "availability": wind, **costing(101_644)},
        "Solar": {"outputs": {"Power": 1}, "availability": sun, **costing(51_347)},
        "Charge": {"inputs": {"Power": 1}, "outputs": {"Battery": 2.88}, **costing(63_362)},
        "Discharge": {"inputs": {"Battery": 3.125}, "outputs": {"Power": 1}},
        "Electrolysis": {"inputs": {"Power": 1}, "outputs": {"Hydrogen": 1.8651}, **costing(188_716)},
        "Turbine": {"inputs": {"Hydrogen": 3}, "outputs": {"Power": 0.41}, **costing(116_387)},
    }
    return from_data(
        {
            "time": {"periods": PERIODS},
            "goal": "cost",
            "parameters": {"load": load},
            "materials": {
                "Power": {"buy": {"price": 6000}, "sell": {"min": "load", "max": "load"}},
                "Battery": {"storage": {"initial": "cyclic"}},
                "Hydrogen": {"storage": {"initial": "cyclic", **costing(148.3)}},
            },
            "processes": {name: each | {"required": True} for name, each in processes.items()},
            "equations": ["Charge.size = Discharge.size", "Battery.level <= 3 * Charge.size"],
        }
    )
