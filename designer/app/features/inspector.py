"""The inspector's forms and entries, and the help of its text boxes."""

from contextlib import suppress

from designer.app.commands import command
from designer.app.drawing import draw
from designer.app.forms import vocabulary
from designer.app.forms.adding import add_to
from designer.app.forms.entering import enter
from designer.app.forms.entries import Form
from designer.app.forms.lookup import form_for
from designer.app.forms.overrides import note_overrides
from designer.app.workspace import Workspace
from designer.design import edits
from designer.design.labels import label_of
from designer.design.problems import DesignError, Path
from designer.design.written import Data, value_at


class SwitchedOff:
    """What each group held when it was unticked, which comes back with the tick."""

    def __init__(self, workspace: Workspace) -> None:
        self.held: dict[Path, Data] = {}
        workspace.on_change(lambda change: self.held.clear() if change.kind == "open" else None)


@command("inspector.form")
def form(workspace: Workspace, path: Path) -> Form:
    found = form_for(workspace.design, tuple(path))
    note_overrides(found, workspace.design)
    return found


@command("inspector.enter")
def enter_text(workspace: Workspace, path: Path, text: str) -> None:
    design, path, held = workspace.design, tuple(path), workspace.state(SwitchedOff).held
    label = f"{'Set' if text.strip() else 'Clear'} {label_of(path, design.kind)}"
    entered = enter(design, path, text)
    before, after = (value_at(each._written, path) for each in (design, entered))
    if isinstance(before, dict) and after is None:
        held[path] = before
    elif before is None and text == "yes" and path in held:
        with suppress(DesignError):  # what it named may have gone since
            entered = edits.set_value(design, path, held.pop(path))
    workspace.edit(label, entered)


@command("inspector.add")
def add(workspace: Workspace, path: Path, name: str = "") -> Path | None:
    design, added = add_to(workspace.design, tuple(path), name)
    what = label_of(added) if added else f"{name} to {label_of(tuple(path))}".strip()
    return next(iter(draw(workspace, f"Add {what}", design, *filter(None, [added]))), None)


@command("inspector.words")
def words(workspace: Workspace, path: Path) -> list[vocabulary.Word]:
    return vocabulary.vocabulary(workspace.design, tuple(path))


@command("inspector.fault")
def fault(workspace: Workspace, path: Path, text: str) -> vocabulary.Fault | None:
    return vocabulary.fault_in(workspace.design, tuple(path), text)
