"""The charts by name, as objects that show in a notebook with no network."""

from dataclasses import dataclass
from html import escape
from typing import Any

from bokeh.embed import components
from bokeh.resources import Resources

from designer.charts.catalogue import offers
from designer.charts.colours import theme_for
from designer.design.schema import Design
from designer.result import Result


@dataclass(frozen=True)
class Chart:
    """`figure` is a Bokeh figure, to restyle or to lay out with others."""

    title: str
    figure: Any

    def to_html(self) -> str:
        """A whole page that needs no network."""
        script, place = components(self.figure)
        head = f'<meta charset="utf-8"><title>{escape(self.title)}</title>{inline_bokeh()}'
        return f'<!DOCTYPE html><html lang="en"><head>{head}</head><body>{place}{script}</body></html>'

    def _repr_html_(self) -> str:
        # A frame of its own works in every notebook, with no extension and no `output_notebook`.
        style = f"width: 100%; height: {self.figure.height + 20}px; border: 0"
        page = escape(self.to_html())
        return f'<iframe title="{escape(self.title)}" style="{style}" srcdoc="{page}"></iframe>'


def inline_bokeh() -> str:
    # Bokeh's own file_html and render_js also link the scripts of any imported extension, such as Panel.
    scripts = Resources(mode="inline", components=["bokeh"], log_level="warn").js_raw
    return "".join(f"<script>\n{script}\n</script>" for script in scripts)


def result_charts(design: Design, result: Result, *, dark: bool = False) -> dict[str, Chart]:
    """The charts that suit this answer, by name, with the most useful first."""
    theme = theme_for(dark)
    return {name: Chart(offer.title, offer.draw(theme)) for name, offer in offers(design, result).items()}
