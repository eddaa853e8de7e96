"""P-graph Studio files."""
