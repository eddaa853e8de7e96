"""Presses Solve, and reads the results as they are drawn."""

from playwright.sync_api import expect

PLOT = "[...Bokeh.index].map(view => view.model).findLast(model => model.name === name)"


def status(app):
    return app.page.get_by_role("status", name="Solver status")


def solve(app, seconds=120):
    """Gives the objective, or None if there is none."""
    app.button("Solve").click()
    app.settle()
    return finish(app, seconds)


def finish(app, seconds=120):
    expect(status(app)).not_to_have_attribute("data-status", "running", timeout=1000 * seconds)
    objective = status(app).get_attribute("data-objective")
    app.settle()
    return None if objective is None else float(objective)


def study_status(app):
    return app.page.get_by_role("status", name="Study status")


def run_study(app, button):
    app.button(button).click()
    app.settle()
    expect(study_status(app)).not_to_have_attribute("data-status", "none")
    expect(study_status(app)).to_have_attribute("data-status", "done", timeout=120_000)
    app.settle()


def tabs(app):
    return app.page.get_by_role("tablist", name="Results").get_by_role("tab")


def view(app, title):
    """Opens a view, and waits until it is drawn."""
    if not tabs(app).count():
        app.tab("Results")
    tabs(app).get_by_text(title, exact=True).click()
    if title == "Flowsheet":
        app.canvas.wait_for()
    else:
        app.page.locator(".result-view").and_(app.page.get_by_label(title, exact=True)).wait_for()
    app.settle()
    if (charts := app.page.locator(".result-view .chart").count()) and title in ("Economics", "Impacts"):
        app.page.wait_for_function(
            f"[...Bokeh.index].filter(view => view.model.document.is_idle).length >= {charts}"
        )
    elif charts:
        app.page.wait_for_function(f"name => {PLOT}?.document.is_idle", arg=title)


def glyphs(app, column):
    """The rows of the open chart's sources that have this column."""
    return app.page.evaluate(
        f"""([name, column]) => [...new Set({PLOT}.renderers.map(each => each.data_source))]
            .filter(({{data}}) => column in data)
            .flatMap(({{data}}) => Array.from(data[column], (_, row) =>
                Object.fromEntries(Object.entries(data).map(([key, cells]) => [key, cells[row]]))))""",
        [app.page.locator(".result-view").get_attribute("aria-label"), column],
    )


def bars(app):
    """Each has `title`, `details`, `left`, `right`, `top`, `bottom`, and the `label` written on it."""
    return glyphs(app, "label")
