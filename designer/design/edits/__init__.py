"""Edits, as pure functions of a Design. One that makes no sense raises DesignError with the reason."""

from designer.design.edits.adding import add_choice, add_item, add_option
from designer.design.edits.connecting import connect
from designer.design.edits.copying import copy, duplicate, paste
from designer.design.edits.framing import make_alternatives, move_into
from designer.design.edits.naming import fresh_name, rename
from designer.design.edits.removing import consequences, remove
from designer.design.edits.values import set_value, set_values, setting_path, with_parameters, with_scenario
