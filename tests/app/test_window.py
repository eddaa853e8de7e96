import sys
from importlib.machinery import ModuleSpec
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from designer.app.window import open_window
from designer.design.problems import DesignError


@pytest.fixture
def webview(monkeypatch, tmp_path):
    module = SimpleNamespace(
        __spec__=ModuleSpec("webview", None), settings={}, create_window=Mock(), start=Mock()
    )
    monkeypatch.setitem(sys.modules, "webview", module)
    monkeypatch.setitem(sys.modules, "webview.platforms.qt", Mock())
    monkeypatch.setenv("DESIGNER_HOME", str(tmp_path))
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    return module


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "webview", None)
    with pytest.raises(DesignError, match=r"superstructure-designer\[window\]"):
        open_window("http://127.0.0.1:5006")


def test_a_missing_desktop_is_named_before_qt_can_abort(webview, monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    with pytest.raises(DesignError, match="no desktop"):
        open_window("http://127.0.0.1:5006")
    webview.start.assert_not_called()


def test_the_window_shows_the_app_and_allows_downloads(webview, monkeypatch):
    monkeypatch.setenv("WAYLAND_DISPLAY", "wayland-0")
    open_window("http://127.0.0.1:5006")
    assert webview.create_window.call_args.args[1] == "http://127.0.0.1:5006"
    assert webview.settings["ALLOW_DOWNLOADS"] and webview.start.called
