"""Making a block of part of a drawing, joining its ports, and writing it out again."""

from collections.abc import Sequence

from designer.design.blocks.expanding import Parts, paths_in
from designer.design.blocks.paths import (
    LISTS,
    OWNED,
    inside,
    is_inside,
    local,
    named_in,
    owner_of,
    parts_of,
    rename_blocks,
    rename_items,
)
from designer.design.blocks.refusing import ports_of
from designer.design.document import revise
from designer.design.edits.following import Changes, drop_unplaced, take_into_block
from designer.design.edits.framing import frame_of, framed, move_into
from designer.design.edits.naming import item_path, names_beside, unused
from designer.design.hierarchy import top_options
from designer.design.mentions import decision_of
from designer.design.messages import quoted
from designer.design.parser import parse_path
from designer.design.problems import DesignError, Path, lies_in
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.written import Data, drop, exists, opened, put, value_at

_LINKING = ("processes", "pipes", "instances")
_OF_STUDIES = ("scenarios", "uncertain", "sliders", "layout")


def make_block(design: Design, paths: Sequence[Path], name: str) -> tuple[Design, Path]:
    """What is traded or crosses the edge of the selection becomes a port, and what only it uses moves in."""
    if not (name := name.strip()):
        raise DesignError("A block needs a name.")
    if name in design.blocks:
        raise DesignError(f"The design already has a block called {quoted(name)}.")
    design, members, option = _out_of_their_frame(design, paths)
    data, scope = design._editable(), owner_of(members[0][1], design.instances)
    members, lines, ports = _members_lines_and_ports(data, members, scope, design._from_blocks or Parts())
    instance = free_path(data, inside(scope, first_name(name)))
    places = {path: dict(value_at(data, ("layout", "items", path[1])) or {}) for path in [*members, *ports]}
    rename_items(data, {path: inside(instance, local(path[1], scope)) for path in members})

    taken = {local(path[1], scope) for path in members}
    joined: dict[str, str] = {}
    for _, material in ports:
        joined[unused(str(material).rpartition("/")[2] if scope else str(material), {*taken, *joined})] = str(
            material
        )
    block: Data = {
        "ports": list(joined),
        "materials": {port: _as_port(data, each) for port, each in joined.items()},
    }
    for port, material in joined.items():
        put(block, ("layout", "items", port), places["materials", material])
    put(data, ("blocks", name), {key: value for key, value in block.items() if value})
    put(data, ("instances", instance), {"block": name} | ({"ports": joined} if joined else {}))

    changes = Changes()
    for path in paths_in(data):
        item = parse_path(str(path[2]))[0] if path[:2] == ("layout", "frames") else path[-1]
        if owner_of(item, data["instances"]) == instance:
            put(changes.written, path, value_at(data, path))
    for section, index in lines:
        opened(changes.written, (section,)).append(value_at(data, (section, index)))
    take_into_block(data, instance, changes, Parts())
    if spots := [places[path] for path in members if "x" in places[path] and "y" in places[path]]:
        middle = {axis: 10 * round(sum(spot[axis] for spot in spots) / len(spots) / 10) for axis in "xy"}
        put(data, ("layout", "items", instance), middle)
    if option:
        data["instances"][instance]["option"] = spell(decision_of(option))
    return revise(design, data), ("instances", instance)


def first_name(block: str) -> str:
    return f"{block} 1"


def free_path(data: Data, wanted: str) -> str:
    """A name for an instance, under which nothing lies yet."""
    names = names_beside(data, ("instances",))
    return unused(
        wanted, {*names, *(name[:at] for name in names for at, sign in enumerate(name) if sign == "/")}
    )


def _as_port(data: Data, material: str) -> Data:
    """Only its unit, which the block's numbers are in."""
    unit = value_at(data, ("materials", material, "unit"))
    return {"unit": unit} if unit else {}


def _out_of_their_frame(design: Design, paths: Sequence[Path]) -> tuple[Design, list[Path], Path]:
    chosen = [item_path(design, path) for path in paths if path[0] in OWNED and path[-2] != "options"]
    chosen = [path for path in chosen if len(path) == 2 or path[0] == "choices" and len(path) % 4 == 2]
    held = [each for path in chosen for each in framed(design, path)]
    outermost = [path for path in chosen if path not in held and not lies_in(path[:-1], chosen)]
    units = [path for path in outermost if path[0] in ("processes", "choices", "instances")]
    if not units:
        raise DesignError("Select the processes to make a block of, with the materials between them.")
    if len({owner_of(path[1], design.instances) for path in units}) > 1:
        raise DesignError("The parts of a block must all lie in one drawing.")
    for path in [*units, *held]:
        frames = [
            at
            for _, at, option in top_options(design)
            if path[:1] == ("processes",) and path[1] in option.processes
        ]
        if len(frames) > 1 and not all(lies_in(frame, units) for frame in frames):
            raise DesignError(f"Several options list {path[1]}. Select their choices too.")
    option, *others = {frame_of(design, path) for path in units}
    if others:
        raise DesignError(
            "The selection lies in several frames. Select their whole choice, or stay in one option."
        )
    if option:
        data = (design := move_into(design, units))._editable()
        for path in (path for path in units if path[0] == "processes"):
            put(data, (*path, "required"), True)
        design = revise(design, data)
        outermost = [path for path in outermost if len(path) == 2]
        outermost += [
            ("choices", name) for name in list(design.choices)[::-1][: sum(len(path) > 2 for path in units)]
        ]
    members = sorted(dict.fromkeys([*outermost, *held]), key=lambda path: path[0] == "materials")
    return design, members, option


def _members_lines_and_ports(
    data: Data, chosen: list[Path], scope: str, parts: Parts
) -> tuple[list[Path], list[Path], list[Path]]:
    """Lines are the pipes, equations and rules that go into the block."""
    instances = data.get("instances", {})
    made = [(at, entry) for at, owner, entry in parts.listed if owner != scope]

    def in_scope(section: str | int, name: str | int) -> Path:
        while section in OWNED and (owner := owner_of(name, instances)) and is_inside(owner, scope):
            section, name = "instances", owner
        return (section, name)

    uses: dict[Path, set[Path]] = {}
    for mention, section, name in named_in(data):
        site = mention.site[:2]
        is_made = site[0] in LISTS and (site[:1], value_at(data, site)) in made
        if section in OWNED and name in data.get(section, ()) and site[0] not in _OF_STUDIES and not is_made:
            uses.setdefault(in_scope(*site), set()).add(in_scope(section, name))

    def users(item: Path) -> set[Path]:
        return {site for site, named in uses.items() if item in named and site != item}

    # Inside, each instance would have a supply or a market of its own.
    traded = {path for path in chosen if any(exists(data, (*path, key)) for key in ("buy", "sell", "orders"))}
    members = [path for path in chosen if owner_of(path[1], instances) == scope and path not in traded]
    lines = [
        site
        for site, named in uses.items()
        if site[0] in LISTS
        and (drawn := {item for item in named if item[0] not in ("parameters", "variables")})
        and drawn <= set(members)
    ]
    for item in [path for path in members if path[0] in ("materials", "equipment")]:
        if any(site[0] in _LINKING and site not in (*members, *lines) for site in users(item)):
            members.remove(item)
    needed = [*members, *lines]
    for site in needed:  # the list grows with the numbers that only these use
        for item in sorted(uses.get(site, set()) - set(needed)):
            is_number = item[0] in ("parameters", "variables") and owner_of(item[1], instances) == scope
            if is_number and users(item) <= set(needed):
                needed.append(item)
                members.append(item)
    ports = {item: None for site in needed for item in sorted(uses.get(site, ())) if item[0] == "materials"}
    return members, lines, [item for item in ports if item not in members]


def ports_for(design: Design, instance: str, side: str) -> list[str]:
    """The ports that it takes from, for "inputs", or delivers to; all of them if it has none such."""
    block = design.blocks[design.instances[instance].block]
    ends = {"inputs": "from", "outputs": "to"}[side]
    ports = ports_of(block)
    used = {
        name
        for mention, _, name in named_in(block)
        if side in mention.site[2:] or mention.site[2:] == (ends,)
    }
    used |= {name for mention, _, name in named_in(block) if mention.site[0] == "instances"}
    return [port for port in ports if port in used] or ports


def join(design: Design, instance: str, port: str, material: str | None) -> Design:
    """A material that was only there to be joined, and has not been changed, goes when it is left."""
    data, at = design._editable(), ("instances", instance, "ports", port)
    former = value_at(data, at)
    if material is None:
        drop(data, at)
        return revise(design, data)
    put(data, at, material)
    joined = revise(design, data)
    data = joined._editable()
    as_placed = design.blocks[design.instances[instance].block]["materials"].get(port) or {}
    is_named = any(
        (section, name) == ("materials", former)
        for each, section, name in named_in(data)
        if each.site[0] != "layout"
    )
    if former is None or is_named or (data["materials"][former] or {}) not in ({}, as_placed):
        return joined
    drop(data, ("materials", former))
    drop(data, ("layout", "items", former))
    return revise(joined, data)


def with_ports_joined(design: Design, instance: str, ports: Sequence[str]) -> Design:
    """Each to the material of its name beside the instance, which is made if there is none."""
    data, scope = design._editable(), owner_of(instance, design.instances)
    guests = design.instances[scope].ports if scope else {}
    for port in ports:
        own, name = ("materials", inside(instance, port)), guests.get(port) or inside(scope, port)
        if name not in design.materials or name in design.instances[instance].ports.values():
            name = unused(inside(scope, port), names_beside(data, ("materials",)))
            put(data, ("materials", name), value_at(data, own))
        drop(data, own)
        drop(data, ("layout", "items", own[1]))
        rename_items(data, {own: name})
        put(data, ("instances", instance, "ports", port), name)
    return revise(design, data)


def with_port(design: Design, instance: str, port: str, is_port: bool) -> Design:
    """Makes one of a block's materials a port, or no longer one."""
    data, kind = design._editable(), design.instances[instance].block
    block = data["blocks"][kind]
    block["ports"] = [each for each in ports_of(block) if each != port] + [port] * is_port
    for holder in () if is_port else (data, *data["blocks"].values()):
        for name, each in holder.get("instances", {}).items():
            if each["block"] == kind:
                drop(holder, ("instances", name, "ports", port))
    changed = revise(design, data)
    return with_ports_joined(changed, instance, [port]) if is_port else changed


def rename_block(design: Design, old: str, new: str) -> Design:
    if not (new := new.strip()) or (new != old and new in design.blocks):
        raise DesignError(
            f"The design already has a block called {quoted(new)}." if new else "A block needs a name."
        )
    data = design._editable()
    rename_blocks(data, {old: new})
    return revise(design, data)


def write_out(design: Design, instance: str) -> tuple[Design, list[Path]]:
    """Its parts become ordinary items, which no longer follow the block."""
    if owner := owner_of(instance, design.instances):
        raise DesignError(f"{instance} is a part of {owner}. Write that out first.")
    data, names = design._editable(), dict[Path, str]()
    for path in parts_of(data, instance):
        if owner_of(path[1], design.instances) == instance:
            wanted = f"{instance} {local(path[1], instance)}"
            names[path] = unused(
                free_path(data, wanted), {*names_beside(data, ("materials",)), *names.values()}
            )
    own = [value_at(data, ("layout", "items", path[1])) or {} for path in names]
    own, home = (
        [each for each in own if "x" in each and "y" in each],
        value_at(data, ("layout", "items", instance)) or {},
    )
    for axis in (axis for axis in "xy" if axis in home and own):
        shift = home[axis] - 10 * round(sum(each[axis] for each in own) / len(own) / 10)
        for each in own:
            each[axis] += shift
    drop(data, ("instances", instance))
    drop(data, ("layout", "items", instance))
    rename_items(data, names)
    drop_unplaced(data)
    return revise(design, data, is_whole=True), [(path[0], name) for path, name in names.items()]
