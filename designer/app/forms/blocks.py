"""The form of a placed block."""

from designer.app.forms.entries import Entry, Form, Group
from designer.app.forms.settings import Settings
from designer.design.blocks.paths import is_inside, local, owner_of
from designer.design.blocks.refusing import ports_of
from designer.design.hierarchy import top_options
from designer.design.syntax import spell


def instance_form(instance: Settings) -> Form:
    design, name = instance.design, str(instance.path[1])
    whole, placed = Settings(design, instance.data), design.instances[name]
    block, scope = design.blocks[placed.block], owner_of(name, design.instances)
    values: list[Entry] = [
        whole.field(("parameters", each), local(each, name), name=f"Value of {local(each, name)}")
        for each in design.parameters
        if is_inside(each, name)
    ]
    beside = [each for each in design.materials if owner_of(each, design.instances) == scope]
    beside += design.instances[scope].ports.values() if scope else ()
    materials = [(each, local(each, scope)) for each in dict.fromkeys([*beside, *placed.ports.values()])]
    ports: list[Entry] = [
        instance.field(("ports", port), port, name=f"Port {port}", options=[("", "Not joined"), *materials])
        for port in ports_of(block)
    ]
    frames = [
        spell(each) for each, _, _ in top_options(design) if owner_of(each[0], design.instances) == scope
    ]
    options = [
        ("", "None"),
        *((each, each) for each in dict.fromkeys([*frames, *filter(None, [placed.option])])),
    ]
    kinds = [(each, each) for each in design.blocks]
    general: list[Entry] = [
        instance.field("block", control="select", options=kinds),
        instance.field("option", "In the option", control="select", options=options),
    ]
    hint = "They hold for this one alone." if values else "Inside it, a number's menu makes that a parameter."
    entries: list[Entry] = [Group("Values", values, hint), Group("Ports", ports), Group("", general)]
    return Form(instance.path, "Block", name, entries, block.get("notes", ""))
