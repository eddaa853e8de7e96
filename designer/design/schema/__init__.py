"""The design document, typed. Short forms are written out, and every number is worked out.

Each setting is declared here and nowhere else. The text beneath it is its entry in the manual.
"""

from designer.design.layout import Grid, Track  # noqa: F401
from designer.design.schema.batches import *  # noqa: F403
from designer.design.schema.blocks import *  # noqa: F403
from designer.design.schema.design import *  # noqa: F403
from designer.design.schema.equipment import *  # noqa: F403
from designer.design.schema.heat import *  # noqa: F403
from designer.design.schema.materials import *  # noqa: F403
from designer.design.schema.mixtures import *  # noqa: F403
from designer.design.schema.money import *  # noqa: F403
from designer.design.schema.processes import *  # noqa: F403
from designer.design.schema.showing import *  # noqa: F403
from designer.design.schema.uncertainty import *  # noqa: F403
from designer.design.schema.variables import *  # noqa: F403
