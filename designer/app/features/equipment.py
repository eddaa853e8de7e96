"""The equipment diagram, of the drawing or of the answer on show."""

from designer.app.answers.on_show import answers
from designer.app.commands import command
from designer.app.plant_diagram import Diagram, plant_diagram
from designer.app.workspace import Workspace


@command("equipment.diagram", background=True)
def diagram(workspace: Workspace, solved: bool) -> Diagram:
    answer = answers(workspace).shown
    if solved and answer is not None and answer.result.has_design:
        return workspace.compute(plant_diagram, answer.design, answer.result)
    return workspace.compute(plant_diagram, workspace.design)
