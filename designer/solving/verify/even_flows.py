"""What continuous processes do to a level within each step, and that each is on one unit at a time."""

from collections import Counter, defaultdict

from designer.solving.verify.audit import Audit, slack


def check(audit: Audit) -> None:
    design, result = audit.design, audit.result
    steps = [run for run in audit.runs if run.built.continuous]
    if not (steps or result.piped_evenly or any(flows.carried for flows in result.materials.values())):
        return
    for (name, point), count in Counter((run.process, run.point) for run in steps).items():
        if count > 1:
            audit.fail(("processes", name), f"{name} runs on {count} units{audit.when(point)}")
    come: dict[tuple[str, int], float] = defaultdict(float)
    gone: dict[tuple[str, int], float] = defaultdict(float)
    for run in steps:
        for moved, rates in ((gone, run.inputs), (come, run.outputs)):
            for name, rate in rates.items():
                moved[name, run.point] += run.span * rate
    for index, (pipe, parts) in enumerate(zip(design.pipes, result.piped_evenly, strict=False)):
        for point, part in enumerate(parts):
            most = result.pipes[index][point] if point < audit.timeline.last else 0.0
            audit.within(
                ("pipes", index), f"The even flow from {pipe.source} to {pipe.target}", part, 0, most
            )
            gone[pipe.source, point] += part
            come[pipe.target, point] += part
    for name, flows in result.materials.items():
        for point, (start, end) in enumerate(zip(flows.level, flows.carried or flows.level, strict=True)):
            more, less = come[name, point], gone[name, point]
            traded, noise = end - start - more + less, slack(start, end, more, less)
            if not -min(flows.sold[point], more) - noise <= traded <= min(flows.bought[point], less) + noise:
                what = f"The level of {name} goes from {start:g} to {end:g} in the step{audit.when(point)}"
                audit.fail(("materials", name), f"{what}, which its even flows do not account for")
