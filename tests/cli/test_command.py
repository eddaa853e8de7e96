import sys

import pytest

from designer import cli


def run(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["designer", *arguments])
    with pytest.raises(SystemExit) as ended:
        cli.main()
    return ended.value.code


def test_a_mistyped_command_gets_a_suggestion(monkeypatch, capsys):
    assert run(monkeypatch, "slove", "plant.yaml") == 2
    assert capsys.readouterr().err == "'slove' is neither a command nor a file. Did you mean 'solve'?\n"


@pytest.mark.parametrize(("option", "said"), [("-h", "designer grade"), ("--version", "1.")])
def test_help_and_version(monkeypatch, capsys, option, said):
    assert run(monkeypatch, option) == 0
    assert said in capsys.readouterr().out
