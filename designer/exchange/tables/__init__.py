"""A design as tables, and tables as edits of a design."""
