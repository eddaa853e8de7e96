import inspect
import json
from contextlib import suppress

from designer.app.commands import COMMANDS, START_HOOKS, load_features
from designer.app.wire import encode
from designer.app.workspace import Workspace
from designer.solving.jobs import JobFailed


def no_solver(*arguments, **options):
    raise JobFailed("This test starts no solver.")


def test_no_command_of_a_hosted_visitor_reaches_the_servers_files(tmp_path, monkeypatch):
    """Every argument of every command is given a server's path, also by way of a draft from the browser."""
    secret = tmp_path / "marks.yaml"
    secret.write_text("name: TOP-SECRET")
    (tmp_path / "TOP-SECRET.yaml").touch()
    monkeypatch.setenv("DESIGNER_HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    key, origin = "a" * 32, {"path": str(secret), "source": str(secret), "on_disk": ""}
    draft = {"key": key, "time": 0, "unsaved": False, "origin": origin, "typed": "", "data": {"name": "Mine"}}

    load_features()
    workspace, told = Workspace(hosted=True, runner=no_solver), []
    workspace.on_event(lambda _, data: told.append(data))
    for hook in START_HOOKS:
        hook(workspace)
    COMMANDS["files.stored"].function(workspace, {key: json.dumps(draft)})
    COMMANDS["files.start"].function(workspace, key, key)
    assert workspace.design.name == "Mine"
    for name in sorted(COMMANDS.keys() - {"files.stored"}):
        function = COMMANDS[name].function
        for path in (secret, tmp_path, tmp_path / "new.yaml", secret.name):
            arguments = [str(path)] * (len(inspect.signature(function).parameters) - 1)
            with suppress(Exception):
                told.append(function(workspace, *arguments))
    workspace.close()

    assert "TOP-SECRET" not in encode(told)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["TOP-SECRET.yaml", "marks.yaml"]
    assert secret.read_text() == "name: TOP-SECRET"


def test_a_hosted_visitors_study_keeps_to_one_core():
    requests = []

    def runner(_, request, **options):
        requests.append(request)
        no_solver()

    load_features()
    workspace = Workspace(hosted=True, runner=runner)
    with suppress(JobFailed):
        COMMANDS["studies.start"].function(workspace, "alternatives", count=2)
    workspace.close()
    assert [(each.settings.cores, each.in_place) for each in requests] == [(1, True)]
