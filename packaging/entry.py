"""Where the frozen program starts."""

import multiprocessing
import os
import sys


def restore_library_path():
    """Keep our libraries from a PDF viewer or browser that we start: ours would hide its own Qt.

    This process has read the path already, and a child that is relgui sets it afresh.
    """
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


if __name__ == "__main__":
    # A child process is this same program: here it turns off to do its work.
    multiprocessing.freeze_support()
    if sys.platform == "linux":
        restore_library_path()

    from relgui.cli.main import main

    sys.exit(main())
