"""Prints the figures of docs/benchmarks.md: python -m benchmarks [PART]..."""

import importlib
import sys

PARTS = (
    "solving",
    "field",
    "continuous",
    "click_to_charts",
    "sliders",
    "editor",
    "sweep",
    "findings",
    "classroom",
)

if set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"The parts are: {', '.join(PARTS)}.")
for part in sys.argv[1:] or PARTS:
    print(f"\n## {part}\n", flush=True)
    importlib.import_module(f"benchmarks.{part}").main()
