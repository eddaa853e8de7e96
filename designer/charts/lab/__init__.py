"""Charts of the lab."""
