"""Blocks. A Design holds the parts of each placed block as ordinary items, named by their paths."""
