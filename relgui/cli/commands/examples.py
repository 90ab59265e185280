"""`relgui examples`"""

import argparse

from relgui.formats import table
from relgui.formats.examples import PREFIX, example_names


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"Give {PREFIX}NAME wherever a FILE is wanted."


def run(arguments: argparse.Namespace) -> None:
    names = example_names()
    width = max(map(len, names)) + 2
    for name in names:
        print(name.ljust(width) + table.read(PREFIX + name).title)
