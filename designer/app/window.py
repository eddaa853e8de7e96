"""The app in a desktop window of its own."""

import ctypes.util
import importlib.util
import os
import sys
from typing import Any

from designer.app.keeping.folders import home
from designer.design.problems import DesignError

_INSTEAD = "Without --window, the app opens in your browser."
_X_LIBRARIES = {
    "xcb-cursor": "libxcb-cursor0",
    "xcb-icccm": "libxcb-icccm4",
    "xcb-keysyms": "libxcb-keysyms1",
}


def require_window() -> None:
    """Says what is missing. Qt would abort the whole process instead."""
    if importlib.util.find_spec("webview") is None:
        raise DesignError(
            f'A window needs an extra: pip install "superstructure-designer[window]". {_INSTEAD}'
        )
    if sys.platform != "linux" or os.environ.get("WAYLAND_DISPLAY") or os.environ.get("QT_QPA_PLATFORM"):
        return
    if not os.environ.get("DISPLAY"):
        raise DesignError(f"There is no desktop to open a window on. {_INSTEAD}")
    if missing := [package for name, package in _X_LIBRARIES.items() if not ctypes.util.find_library(name)]:
        raise DesignError(f"A window needs these system packages: {' '.join(missing)}. {_INSTEAD}")


def open_window(url: str) -> None:
    """Shows a page until its window is closed. Call it on the main thread."""
    require_window()
    import webview

    webview.settings["ALLOW_DOWNLOADS"] = True
    webview.create_window(
        "Superstructure Designer", url, width=1366, height=768, min_size=(900, 600), text_select=True
    )
    gui = "qt" if sys.platform == "linux" else None
    try:
        if gui:
            importlib.import_module("webview.platforms.qt").BrowserView.on_download_requested = _save_download
        webview.start(gui=gui, private_mode=False, storage_path=str(home() / "window"))
    except (ImportError, webview.WebViewException) as error:
        raise DesignError(f"The window could not be opened ({error}). {_INSTEAD}") from None


def _save_download(window: Any, download: Any) -> None:
    """pywebview's own handler loses the file's name, and calls a method that Qt 6 no longer has."""
    from qtpy.QtWidgets import QFileDialog

    path, _ = QFileDialog.getSaveFileName(window, "Save", download.downloadFileName())
    if path:
        download.setDownloadDirectory(os.path.dirname(path))
        download.setDownloadFileName(os.path.basename(path))
        download.accept()
