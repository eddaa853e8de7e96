"""The heat of an answer: its curves, its tables, and what recovery saves."""
