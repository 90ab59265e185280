"""`relgui self-test`"""

import argparse

from relgui import progress
from relgui.gui import display


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Leave the mouse and the keyboard alone meanwhile. Your settings stay as they are."
    )


def run(arguments: argparse.Namespace) -> int:
    display.require()
    from relgui.gui.application import Application
    from relgui.gui.self_test import steps

    Application().setQuitOnLastWindowClosed(False)
    with progress.listening(None):
        return 0 if steps.run() else 1
