"""Set up WFLO in this checkout, then run, test or package it.

usage: python3 packaging/bootstrap.py COMMAND

  run                 open the window; with no display, optimise the first example
  run ARGS            run `wflo ARGS`
  test [PYTEST ARGS]  check style, types and imports, then run the tests
  test --frozen       the same, and meanwhile freeze the program and try it
  package             build this platform's installer and a portable archive, into dist/
  lock                pin the dependencies of pyproject.toml, keeping existing pins
"""

# Every Python must be able to parse this file, so that an old one gets the message below.
import sys

OLDEST_PYTHON = (3, 11)

if __name__ == "__main__":
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            "WFLO needs Python "
            + ".".join(map(str, OLDEST_PYTHON))
            + " or newer, and this is Python "
            + sys.version.split()[0]
            + ". Install a newer one and run this script with it."
        )

    from commands import main

    sys.exit(main(sys.argv[1:], usage=__doc__))
