"""The materials whose level a continuous process can move between one time point and the next."""

from designer.design.hierarchy import bodies
from designer.design.schema import Design


def moved_evenly(design: Design) -> set[str]:
    """Those that it takes or makes, and all that pipes join to them."""
    found = {
        material
        for name, process in design.processes.items()
        if process.continuous
        for _, _, body in bodies(design, name)
        for material in (*body.inputs, *body.outputs)
    }
    pipes = [{pipe.source, pipe.target} for pipe in design.pipes]
    while joined := {name for ends in pipes if ends & found for name in ends - found}:
        found |= joined
    return found
