"""Where the frozen program starts."""

import multiprocessing
import sys

if __name__ == "__main__":
    # A child process is this same program: here it turns off to do its work.
    multiprocessing.freeze_support()

    from relgui.cli.main import main

    sys.exit(main())
