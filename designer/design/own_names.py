"""The names that belong to one process: its variables and its reactions, in whichever option they stand."""

from designer.design.hierarchy import bodies
from designer.design.in_use import kept_for_latest
from designer.design.problems import Path
from designer.design.schema import Design

OWN_SECTIONS = ("variables", "reactions")


@kept_for_latest
def _declared(design: Design) -> dict[tuple[str, str], dict[str, list[Path]]]:
    found: dict[tuple[str, str], dict[str, list[Path]]] = {}
    for process in design.processes:
        for _, path, body in bodies(design, process):
            for section in OWN_SECTIONS:
                for name in getattr(body, section):
                    found.setdefault((process, section), {}).setdefault(name, []).append(
                        (*path, section, name)
                    )
    return found


def own_names(design: Design, process: str, section: str = "variables") -> dict[str, list[Path]]:
    """Each name, with all the places that declare it."""
    return _declared(design).get((process, section), {})


def is_own_entry(path: Path) -> bool:
    """Whether a path is that of a process's or an option's variable or reaction."""
    return path[:1] == ("processes",) and len(path) % 4 == 0 and path[-2] in OWN_SECTIONS


def is_of_own_run(design: Design, process: str, parts: tuple[str, ...]) -> bool:
    """Whether a name, in an equation of a process, stands for something of the run at hand."""
    match parts:
        case (name,):
            return name == "flow" or name in own_names(design, process)
        case ("in" | "out", material, *_):
            return material in design.materials
        case ("extent", reaction):
            return reaction in own_names(design, process, "reactions")
    return False
