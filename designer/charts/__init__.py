"""A Design and its Result as Bokeh figures, SVG and tables."""
