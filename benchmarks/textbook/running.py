"""The command line of a textbook model that is linear."""

import json
import math
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import highspy
import yaml


def solve_in_highs(model_of: Callable[[dict[str, Any]], Any]) -> None:
    file, seconds, seed = sys.argv[1:]
    model, highs = model_of(yaml.safe_load(Path(file).read_text())), highspy.Highs()
    highs.silent()
    with tempfile.TemporaryDirectory() as folder:
        model.write(written := str(Path(folder, "model.lp")))
        highs.readModel(written)
    highs.setOptionValue("time_limit", float(seconds))
    highs.setOptionValue("random_seed", int(seed))
    highs.cbMipImprovingSolution.subscribe(
        lambda event: print("objective", event.data_out.objective_function_value, file=sys.stderr, flush=True)
    )
    highs.run()
    info, is_proved = highs.getInfo(), highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    figures = {"objective": info.objective_function_value, "bound": info.mip_dual_bound, "gap": info.mip_gap}
    answer = {name: value if math.isfinite(value) else None for name, value in figures.items()}
    print(json.dumps({"status": "optimal" if is_proved else "unproved", **answer}))
