"""The document: its schema, file, expressions, checks and edits."""
