"""Other programs that have a project's file in their hands."""

import subprocess
import sys
from contextlib import contextmanager

import h5py

_VIEWER = "import h5py, sys; file = h5py.File(*sys.argv[1:], locking=True); print(); input()"


@contextmanager
def viewing(path, mode="r"):
    """Another process has it open through the HDF5 library, as HDFView does."""
    command = [sys.executable, "-u", "-c", _VIEWER, path, mode]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as viewer:
        assert viewer.stdout.readline()
        yield
        viewer.communicate(b"\n")


def save_as_newer_version(path):
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 99
