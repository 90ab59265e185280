"""Qt for commands that draw a picture but open no window."""

import os
import sys

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from relgui.errors import RelguiError


def ensure_application() -> QApplication:
    """The running application, or a new one that needs no display."""
    running = QApplication.instance()
    if isinstance(running, QApplication):
        return running
    # Windows and macOS always have a desktop, and only their own platforms find the fonts.
    is_offscreen = sys.platform not in ("win32", "darwin") and "QT_QPA_PLATFORM" not in os.environ
    application = QApplication(["relgui", "-platform", "offscreen"] if is_offscreen else ["relgui"])
    if not QFontDatabase.families():
        raise RelguiError(
            "No font is installed, so no text can be drawn. "
            "On Debian or Ubuntu: sudo apt install fonts-dejavu-core"
        )
    return application
