"""The inspector's forms as plain data, and what is typed into them as edits."""
