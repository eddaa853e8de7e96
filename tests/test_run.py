import os
import venv

import pytest

import run

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows has no symlinks to rely on.")


@pytest.fixture
def environment(tmp_path, monkeypatch):
    folder, call = tmp_path / ".venv", run.call
    monkeypatch.setattr(run, "ENVIRONMENT", folder)
    monkeypatch.setattr(run, "PYTHON", folder / "bin" / "python")
    monkeypatch.setattr(run, "call", lambda *command: call(*command, "--without-pip"))
    return folder


def test_a_new_environment_links_to_python(environment):
    run.make_environment()
    assert run.PYTHON.is_symlink()
    assert run.can_run("pass")


def test_an_environment_that_works_is_kept(environment):
    venv.create(environment, symlinks=True)
    (environment / "installed-build").touch()
    run.make_environment()
    assert (environment / "installed-build").exists()


@pytest.mark.parametrize("fault", ["gone", "fails"])
def test_a_broken_environment_is_made_afresh(environment, fault):
    venv.create(environment, symlinks=True)
    (environment / "installed-build").touch()
    run.PYTHON.unlink()
    if fault == "gone":
        run.PYTHON.symlink_to(environment / "an-uninstalled-python")
    else:
        run.PYTHON.write_text("#!/bin/sh\nexit 134\n")
        run.PYTHON.chmod(0o755)
    run.make_environment()
    assert run.can_run("pass")
    assert not (environment / "installed-build").exists()


def test_a_folder_that_is_no_environment_loses_nothing(environment):
    environment.mkdir()
    (environment / "notes.txt").touch()
    run.make_environment()
    assert run.can_run("pass")
    assert (environment / "notes.txt").exists()
