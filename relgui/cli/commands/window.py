"""`relgui [FILE...]`"""

import argparse
import gc

from relgui import progress
from relgui.gui import display


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="a diagram to open")


def run(arguments: argparse.Namespace) -> int:
    display.require()
    # The application collects garbage itself; until then there is none worth the time.
    gc.disable()
    from relgui.gui import application

    # The window shows its own progress, so the terminal's bar stays away.
    with progress.listening(None):
        return application.run(arguments.files)
