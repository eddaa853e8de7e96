"""A design's model as a file. This builds the model and may solve it, so it is run as a job."""

from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.kinds import Exported
from designer.exchange.models import solver_files
from designer.exchange.models.bounded import bounded_program
from designer.exchange.models.script import to_script
from designer.program.model import Unsuitable
from designer.solving.jobs import Watch


def model_file(design: Design, kind: str, *, watch: Watch | None = None) -> Exported:
    try:
        program, notes = bounded_program(design, watch or Watch())
        if kind == "pyomo":
            return Exported(to_script(design, program, notes).encode(), notes)
        if kind == "nl":
            files = solver_files.to_nl(program)
            return Exported(files.pop(".nl"), notes, files)
        solver_files.require_linear(program, kind)
        return Exported(solver_files.to_linear_file(program, kind, notes), notes)
    except Unsuitable as error:
        raise DesignError(str(error)) from None
