"""What a page shows when it arrives."""

from dataclasses import dataclass
from pathlib import Path

from designer.app.keeping.desk import Desk, is_in_use
from designer.app.keeping.disk import digest_on_disk, open_file
from designer.app.keeping.drafts import Draft
from designer.app.keeping.folders import absolute


@dataclass(frozen=True)
class Arrival:
    """`greet` is true when there is nothing to show yet. `recovered` is for unsaved work from another tab."""

    greet: bool = False
    recovered: bool = False
    notes: tuple[str, ...] = ()


def arrive(desk: Desk, own_key: str | None, last_key: str | None) -> Arrival:
    """A reloaded tab gets its own work back. A new one gets what the app was started on, or the last work.

    Either way, unsaved changes that were left behind come with it.
    """
    workspace, drafts = desk.workspace, desk.drafts
    if own := drafts.get(own_key):
        resume(desk, own)
        return Arrival()
    drafts.tidy()
    launched = workspace.launch_file and absolute(workspace.launch_file)
    is_given = workspace.design._written.keys() - {"format"}
    left = [draft for draft in drafts.newest_first() if draft.unsaved and not is_in_use(draft)]
    if launched and not workspace.hosted:
        wanted = (str(launched), digest_on_disk(launched))
        left = [draft for draft in left if (draft.origin.source, draft.origin.on_disk) == wanted]
    elif is_given:
        left = [draft for draft in left if draft.origin.source == desk.origin.source]
    else:
        left = [draft for draft in left if draft.key == last_key]
    if left:
        desk.restore(left[0])
        return Arrival(recovered=True)
    if launched:
        return Arrival(notes=open_file(desk, launched))
    return Arrival(greet=not is_given)


def resume(desk: Desk, draft: Draft) -> None:
    """With no changes of its own, a draft gives way to a file that has changed since."""
    path = None if desk.workspace.hosted or draft.unsaved else draft.origin.path
    if path and digest_on_disk(Path(path)) not in (None, draft.origin.on_disk):
        open_file(desk, Path(path))
        desk.release(draft)
    else:
        desk.restore(draft)
