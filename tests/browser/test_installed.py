"""The package as users get it: outside the checkout, with nothing but what it ships."""

import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), "--quiet", "--no-deps"], check=True)


def wheel(folder):
    pip("wheel", ROOT, "--no-build-isolation", "--wheel-dir", folder)
    return next(folder.glob("*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout.")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_app_opens_and_solves_an_example_offline(source, launch, visit, tmp_path):
    packages = tmp_path / "packages"
    pip("install", source(tmp_path), "--target", packages)
    shipped = packages / "designer" / "_data"
    assert {path.name for path in (shipped / "examples").iterdir()} == {
        path.name for path in (ROOT / "examples").iterdir()
    }
    assert "react" in next((shipped / "assets" / "dist").glob("*NOTICES*")).read_text()

    with launch(tmp_path / "home", "--no-browser", "--port", 0, cwd=packages) as (url, _):
        page = visit(url).page
        page.get_by_role("button", name="Reactor and separator").click()
        page.get_by_role("button", name="Solve", exact=True).click()
        expect(page.get_by_text("3.91").first).to_be_visible()
