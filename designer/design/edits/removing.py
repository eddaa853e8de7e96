"""Deleting, together with whatever cannot stand without the deleted thing."""

from designer.design import exercise
from designer.design.arithmetic import series
from designer.design.blocks.paths import owner_of, parts_of
from designer.design.document import revise
from designer.design.edits.following import followed, twins
from designer.design.edits.naming import item_path
from designer.design.mentions import Mention, mentions, own_entries
from designer.design.messages import item_name, quoted, setting_name
from designer.design.own_names import OWN_SECTIONS, is_own_entry
from designer.design.problems import DesignError, Path, lies_in
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.syntax import spell
from designer.design.written import Data, as_path, drop, exists, typed_path, value_at

_NAMING_SETTINGS = ("scenarios", "uncertain", "sliders")


def remove(design: Design, *paths: Path | str) -> Design:
    """Deletes items, choices, options, streams, pipes or settings. `consequences` says what goes with them.

    The processes inside a deleted frame stay. The uses of a deleted parameter become its value.
    """
    targets = _targets(design, tuple(map(as_path, paths)))
    design = _with_ports_left(design, targets)
    data = design._editable()
    if ("parameters",) in targets:
        targets = [each for each in targets if each[0] != "parameters"]
        targets += [("parameters", name) for name in design.parameters]
    sites = targets + [
        _site(mention) for mention in _dependents(data, targets) if not _inlined(mention, targets)
    ]
    sites += [mention.site for mention in _dependents(data, sites) if mention.role == "setting"]
    for target in targets:
        exercise.follow(data, tuple(map(str, target)), None)
        if target[0] == "parameters":
            _inline(design, data, str(target[1]))
    by_position: dict[Path, Path] = {
        ("qualities", name): ("qualities", at) for at, name in enumerate(design.qualities)
    }
    # Scenarios go first, and lists from their end, so that the paths still to go stay true.
    order = sorted({by_position.get(site, site) for site in sites}, key=_order, reverse=True)
    for site in order:
        drop(data, site)
        if isinstance(site[-1], int):
            _renumber_scenarios(data, site)
    return followed(design, revise(design, data))


def _with_ports_left(design: Design, targets: list[Path]) -> Design:
    """A block keeps its streams when the material at a port goes."""
    data = design._editable()
    for name, instance in design.instances.items():
        for port, material in instance.ports.items():
            is_direct = owner_of(name, design.instances) == owner_of(material, design.instances)
            if ("materials", material) in targets and ("instances", name) not in targets and is_direct:
                drop(data, ("instances", name, "ports", port))
    return design if data == design._written else followed(design, revise(design, data))


def consequences(design: Design, *paths: Path) -> list[str]:
    """What else `remove` would take or change, as phrases such as "the stream from Ore to Smelter"."""
    targets = _targets(design, paths)
    data = _with_ports_left(design, targets)._editable()
    asked = list(map(tuple, paths))
    phrases = [
        f"the same part of {owner_of(twin[1], design.instances)}"
        for path in asked
        for twin in twins(design, path)[1:]
    ]
    phrases += [
        f"the choice {item_name((*target, 'choices', name))}"
        for target in targets
        if target in asked and len(target) > 1 and exists(data, (*target, "choices"))
        for name in value_at(data, (*target, "choices"))
    ]
    made = [(at, entry) for at, _, entry in design._from_blocks.listed] if design._from_blocks else []
    for mention in _dependents(data, targets):
        if targets[0][0] == "instances" and (mention.site[:1], value_at(data, mention.site[:2])) in made:
            continue
        if _inlined(mention, targets):
            phrases.append(f"its use in {setting_name(mention.site)}, where its value will stand")
        elif mention.site[0] != "layout":
            phrases.append(_describe(data, mention))
    return list(dict.fromkeys(phrases))


def _targets(design: Design, paths: tuple[Path, ...]) -> list[Path]:
    """A setting that is not written is already gone, but a missing item is a mistake."""
    found = [
        twin
        for path in paths
        if len(path) == 2 or not path or path[0] not in Design.model_fields or exists(design._written, path)
        for twin in twins(design, item_path(design, path))
    ]
    blocks = [str(path[1]) for path in found if path[0] == "instances" and len(path) == 2]
    return list(
        dict.fromkeys([*found, *(part for name in blocks for part in parts_of(design._written, name))])
    )


def _dependents(data: Data, targets: list[Path]) -> list[Mention]:
    gone, every = set(targets), mentions(data)
    by_name: dict[str, list[Path]] = {}
    for target in targets:
        by_name.setdefault(str(target[:2][-1]), []).append(target)
    components = [target for target in targets if target[0] == "components"]
    reactions = {
        _site(each) for each in every if each.role == "reaction" and any(map(each.refers_to, components))
    }
    lost = _lost_names(data, gone | reactions)

    def depends(mention: Mention) -> bool:
        if lies_in(mention.site, gone):
            return False
        parts = {mention.text, *(part for name in mention.names() for part in name.parts)}
        named = (target for part in parts for target in by_name.get(part, ()))
        is_setting = mention.role == "setting"
        return any(
            mention.refers_to(each)
            for each in (*named, *lost)
            if is_setting or each in lost or not is_own_entry(each)
        )

    return list(filter(depends, every))


def _lost_names(data: Data, gone: set[Path]) -> list[Path]:
    """The variables and reactions of processes that no option will declare any more."""
    entries = [path for section in OWN_SECTIONS for path in own_entries(data, section)]
    kept = {(path[1], *path[-2:]) for path in entries if not lies_in(path, gone)}
    return [path for path in entries if (path[1], *path[-2:]) not in kept]


def _inlined(mention: Mention, targets: list[Path]) -> bool:
    others = (target for target in targets if target[0] != "parameters")
    is_parameter = any(mention.refers_to(target) for target in targets if target[0] == "parameters")
    return is_parameter and not mention.is_key and not any(map(mention.refers_to, others))


def _site(mention: Mention) -> Path:
    """The goal goes as a whole, and so does what cannot lack the name, such as a pipe."""
    whole = mention.site[0] == "goal" or mention.site[-1] in design_shape().at(mention.site[:-1]).required
    return mention.site[:-1] if whole else mention.site


def _order(site: Path) -> tuple[object, ...]:
    return (site[0] in _NAMING_SETTINGS, *((isinstance(key, int), key) for key in site))


def _inline(design: Design, data: Data, parameter: str) -> None:
    path, value = ("parameters", parameter), design.parameters[parameter]
    shown = "" if isinstance(value, tuple) else f"{value:.15g}" if value >= 0 else f"({value:.15g})"
    for mention in mentions(data):
        if mention.is_key or not mention.refers_to(path):
            continue
        if isinstance(value, tuple):
            if mention.role != "number":
                place = setting_name(mention.site)
                raise DesignError(
                    f"{parameter} is a series, which cannot be written into {place}. Change that first."
                )
            values = series(mention.text, design.parameters.get)
            mention.holder[mention.key] = list(values) if isinstance(values, tuple) else values
        elif mention.role == "number" and mention.text.strip() == spell([parameter]):
            mention.holder[mention.key] = int(value) if value.is_integer() else value
        else:
            mention.rewrite(lambda name: shown if name.parts == (parameter,) else None)


def _renumber_scenarios(data: Data, removed: Path) -> None:
    *section, position = removed
    later = []
    for mention in mentions({key: data[key] for key in _NAMING_SETTINGS if key in data}):
        path = typed_path(mention.names()[0].parts) if mention.role == "setting" else ()
        if list(path[: len(section)]) == section and int(path[len(section)]) > int(position):
            later.append((int(path[len(section)]), mention))
    for old, mention in sorted(later, key=lambda pair: pair[0]):
        mention.follow((*section, old), (*section, old - 1))


def _describe(data: Data, mention: Mention) -> str:
    site, text, owner = mention.site, mention.text, item_name(mention.site)
    if site[0] == "pipes":
        return f"the pipe from {value_at(data, (*site[:2], 'from'))} to {value_at(data, (*site[:2], 'to'))}"
    if site[0] == "goal":
        return f"the goal {quoted(text)}, which becomes profit"
    if site[0] == "sliders":
        return f"the slider for {site[1]}"
    if site[0] == "instances":
        return f"the place of {site[1]} in {text}"
    if site[0] == "uncertain":
        return f"the spread of {site[1]}"
    if site[0] == "scenarios":
        return f"the setting {text} of scenario {site[1]}"
    match mention.role:
        case "materials" if site[-2] in ("inputs", "outputs"):
            return (
                f"the stream from {text} to {owner}"
                if site[-2] == "inputs"
                else f"the stream from {owner} to {text}"
            )
        case "equipment" | "utilities":
            return f"the use of {text} by {owner}"
        case "processes":
            return f"a changeover of {owner}" if site[0] == "equipment" else f"the place of {text} in {owner}"
        case "decision":
            return f"the pin on {text}"
        case "equation" | "rule" | "reaction":
            return f"the {mention.role} {quoted(text)}"
    return setting_name(site)
