"""The frozen `wflo-gui`."""

import sys

from ui.app import main

try:
    sys.exit(main())
except ImportError as error:
    library, found, _ = str(error).partition(": cannot open shared object file")
    if not found:
        raise
    sys.exit(
        f"The window needs {library}, which this computer lacks. Every Linux desktop has it; "
        "docs/install.md lists the packages. The command line works without it: wflo --help"
    )
