"""designer.Editor in someone's own Panel page, and in JupyterLab."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import designer
from tests.browser.conftest import ROOT
from tests.browser.pictures import take_picture

FRAME = "iframe[title='Superstructure Designer']"


@contextmanager
def serving(home, module, *arguments):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    folders = ("DESIGNER_HOME", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    process = subprocess.Popen(
        [sys.executable, "-m", module, *(each.format(port=port) for each in arguments)],
        env=os.environ | dict.fromkeys(folders, str(home)) | {"PYTHONPATH": str(ROOT)},
    )
    try:
        while process.poll() is None:
            with socket.socket() as probe:
                if not probe.connect_ex(("127.0.0.1", port)):
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.terminate()
        process.wait(30)


def solve_in(frame):
    frame.get_by_role("button", name="Solve", exact=True).click()
    expect(frame.get_by_role("status", name="Solver status")).to_have_attribute("data-status", "optimal")


def test_two_editors_on_a_page_keep_in_step_with_their_parameters(bundle, visit, tmp_path):
    script = str(ROOT / "examples/embedding/two_editors.py")
    options = ("--address", "127.0.0.1", "--port", "{port}", "--allow-websocket-origin", "127.0.0.1:{port}")
    with serving(tmp_path, "panel", "serve", script, *options) as url:
        app = visit(f"{url}/two_editors", wait=False)
        first, second = (app.page.locator(FRAME).nth(at).content_frame for at in (0, 1))
        second.locator(".canvas .material").filter(has_text="sell").click()
        second.get_by_label("Sell price", exact=True).fill("20")
        app.page.keyboard.press("Enter")
        expect(second.locator(".canvas")).to_contain_text("at 20")
        expect(first.locator(".canvas")).not_to_contain_text("at 20")
        solve_in(first)
        solve_in(second)
        expect(app.page.get_by_text("The second earns")).to_contain_text("150.00 more")
        second.get_by_role("tab", name="Costs").click()
        expect(second.get_by_role("figure").locator("canvas").first).to_be_attached()

        app.page.get_by_role("button", name="Copy the first to the second").click()
        expect(app.page.get_by_text("The second earns")).to_have_text("The second earns 0.00 more.")
        second.get_by_role("tab", name="Flowsheet").click()
        take_picture(app, "two-editors")
        second.get_by_role("button", name="Undo").click()
        expect(app.page.get_by_text("Solve both to compare them.")).to_be_visible()


def test_the_editor_works_in_jupyterlab(bundle, visit, tmp_path):
    shutil.copytree(ROOT / "examples/embedding", tmp_path / "embedding")
    shutil.copy(ROOT / "examples/process-selection.yaml", tmp_path)
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port={port}",
        "--IdentityProvider.token=test",
    ]
    options += [
        f"--ServerApp.root_dir={tmp_path}",
        "--LabApp.news_url=",
        "--LabApp.extension_manager=readonly",
    ]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with serving(tmp_path, "jupyterlab", *options) as url:
        app = visit(f"{url}/doc/tree/embedding/notebook.ipynb?token=test", wait=False)
        page, cells = app.page, app.page.locator(".jp-CodeCell")

        def run(number):
            prompt = cells.nth(number).locator(".jp-InputPrompt")
            # JupyterLab drops the keys while it is still starting.
            for _ in range(30):
                cells.nth(number).locator(".cm-content").click()
                page.keyboard.press("Control+Enter")
                page.wait_for_timeout(1000)
                if prompt.inner_text() != "[ ]:":
                    break
            expect(prompt).to_have_text(re.compile(r"\[\d+\]:"), timeout=60_000)

        # A cell that is run before its kernel is known brings up a dialog.
        page.get_by_text("Python 3 (ipykernel) | Idle").wait_for()
        run(0)
        run(1)
        editor = page.locator(FRAME).content_frame
        solve_in(editor)
        run(2)
        wanted = designer.solve(designer.load(tmp_path / "process-selection.yaml")).objective
        expect(cells.nth(2).locator(".jp-OutputArea")).to_contain_text(f"Objective: {wanted}")
        run(3)
        expect(editor.locator(".file-title")).to_have_text("Changed in Python")


def test_the_result_always_belongs_to_the_design():
    design, other = (
        designer.load(ROOT / f"examples/{name}.yaml") for name in ("process-selection", "kondili")
    )
    result = designer.solve(design)
    editor = designer.Editor(design=design, result=result)
    editor.design = other
    assert editor.result is None
    with pytest.raises(designer.DesignError, match="not an answer to the editor's design"):
        editor.result = result
    assert editor.result is None
