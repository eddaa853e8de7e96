"""A design's model as a file for other tools."""
