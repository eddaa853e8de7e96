"""More plants of batch-plant's shape, with costs, yields and durations from a seed."""

import random

from designer.design.document import from_data
from designer.design.file import load
from designer.design.schema import Design
from designer.resources import EXAMPLES


def plant(seed: int) -> Design:
    """Each number is drawn evenly from the range that it has in the two published data sets."""
    chance = random.Random(seed)
    data = load(EXAMPLES / "batch-plant.yaml").to_data()
    data["name"] = f"Generated plant {seed}"

    def between(low: float, high: float) -> float:
        return round(chance.uniform(low, high), 3)

    tanks = [material["storage"] for material in data["materials"].values()]
    for vessel in (*tanks, *data["equipment"].values()):
        vessel["cost"] = {"fixed": between(0.05, 0.9), "per_size": between(0.003, 0.09)}
    for process in data["processes"].values():
        process["duration"] = chance.randint(2, 5)
        for option in process["choices"]["technology"]["options"].values():
            option["outputs"] = {material: between(0.08, 0.92) for material in option["outputs"]}
        for option in process["choices"]["reactor"]["options"].values():
            option["cost"] = {"per_flow": between(0.01, 0.91)}
    return from_data(data)
