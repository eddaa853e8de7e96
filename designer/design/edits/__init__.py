"""Edits, as pure functions from a Design to a Design. One that makes no sense raises DesignError."""

from designer.design.edits.values import set_value, set_values, setting_path, with_parameters, with_scenario

__all__ = ["set_value", "set_values", "setting_path", "with_parameters", "with_scenario"]
