"""The checkout's `.venv`: making it, knowing when it is current, and pinning what goes in it."""

import hashlib
import json
import shutil
import sys
import sysconfig
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from processes import SetupError, say, step

# Relative to the checkout, where every step runs: uv splits a constraints path at its spaces.
PINS = "packaging/constraints.txt"


@dataclass(frozen=True)
class Environment:
    """A stamp inside the folder records what it holds. Without one, the folder is made anew."""

    root: Path

    @property
    def folder(self) -> Path:
        return self.root / ".venv"

    def program(self, name: str) -> Path:
        if sys.platform == "win32":
            return self.folder / "Scripts" / f"{name}.exe"
        return self.folder / "bin" / name

    def all_extras(self) -> list[str]:
        return sorted(self._pyproject()["project"]["optional-dependencies"])

    def is_usable(self) -> bool:
        """Whether the folder was made to the end, in this place, by this kind of Python."""
        return self._stamp().get("origin") == self._origin() and self.program("python").exists()

    def is_current(self, extras: Sequence[str]) -> bool:
        stamp = self._stamp()
        return (
            self.is_usable()
            and stamp.get("inputs") == self._inputs()
            and set(extras) <= set(stamp.get("extras", ()))
            and self.program("wflo").exists()
        )

    def install(self, extras: Sequence[str]) -> None:
        """Install the checkout, editable, with these extras at their pinned versions."""
        with self._exclusive():
            if self.is_current(extras):  # another set-up did it while this one waited
                return
            self._make()
            inputs = self._inputs()
            say(f"Installing WFLO's libraries into {self.folder}")
            self._stamp_file.unlink()  # an interrupted installer leaves half a package behind
            wanted = ["--editable", f".[{','.join(extras)}]" if extras else "."]
            if not self._uv_install(wanted):
                say("uv could not install them. Trying pip, which is slower.")
                if not self._pip_install(wanted):
                    self._write_stamp()
                    raise SetupError(
                        "The libraries could not be installed; the cause is above. Check the "
                        f"network, and that the versions in {PINS} exist for Python "
                        f"{sysconfig.get_python_version()} on {sysconfig.get_platform()}."
                    )
            self._write_stamp(inputs=inputs, extras=list(extras))

    def lock(self) -> None:
        """Rewrite the pins for every platform and extra. uv keeps those that still fit."""
        project = self._pyproject()
        oldest_python = project["project"]["requires-python"].removeprefix(">=")
        # hatchling asks for `editables` when it makes an editable install.
        tools = ["uv", "editables", *project["build-system"]["requires"]]
        command = ["pip", "compile", "pyproject.toml", "-", "--all-extras", "--universal"]
        command += ["--python-version", oldest_python, "--output-file", PINS]
        command += ["--no-header", "--no-annotate", "--quiet"]
        with self._exclusive():
            self._make()
            if not (self._get_uv() and step([self.program("uv"), *command], "\n".join(tools))):
                raise SetupError(f"{PINS} is unchanged; the cause is above.")
        say(f"{PINS} is up to date.")

    def _make(self) -> None:
        if self.is_usable():
            return
        say(f"Making {self.folder}")
        self._stamp_file.unlink(missing_ok=True)
        for entry in self.folder.iterdir():
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            elif entry != self._busy_file:
                entry.unlink()
        # sys.executable may have been in the folder that was just emptied.
        python = getattr(sys, "_base_executable", sys.executable)
        if not step([python, "-m", "venv", self.folder]):
            raise SetupError(f"Python could not make {self.folder}; the cause is above.")
        self._write_stamp()

    def _get_uv(self) -> bool:
        return self._pip_install(["--quiet", "--only-binary", ":all:", "uv"])

    def _uv_install(self, wanted: list[str]) -> bool:
        # Without bytecode, every start would be slow where Python may not write it.
        options = ["--compile-bytecode", "--constraints", PINS, "--build-constraints", PINS]
        options += wanted
        return self._get_uv() and step(
            [self.program("uv"), "pip", "install", "--python", self.program("python"), *options]
        )

    def _pip_install(self, wanted: list[str]) -> bool:
        options = ["--disable-pip-version-check", "--constraint", PINS, *wanted]
        return step([self.program("python"), "-m", "pip", "install", *options])

    @contextmanager
    def _exclusive(self) -> Iterator[None]:
        """Wait for any other set-up of this folder. The lock ends with its process."""
        if self.folder.is_symlink():
            raise SetupError(
                f"{self.folder} is a link, and set-up could empty the folder that it leads to. "
                "Remove the link."
            )
        self.folder.mkdir(exist_ok=True)
        with self._busy_file.open("a") as busy:
            if sys.platform == "win32":
                import errno
                import msvcrt

                while True:
                    try:
                        msvcrt.locking(busy.fileno(), msvcrt.LK_LOCK, 1)
                        break
                    except OSError as error:
                        if error.errno != errno.EDEADLOCK:  # it gives up every ten seconds
                            raise
            else:
                import fcntl

                fcntl.flock(busy, fcntl.LOCK_EX)
            yield

    @property
    def _busy_file(self) -> Path:
        return self.folder / "bootstrap.lock"

    @property
    def _stamp_file(self) -> Path:
        return self.folder / "bootstrap.json"

    def _stamp(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._stamp_file.read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def _write_stamp(self, **installed: object) -> None:
        self._stamp_file.write_text(json.dumps({"origin": self._origin(), **installed}), "utf-8")

    def _origin(self) -> list[str]:
        return [str(self.folder), sysconfig.get_python_version(), sysconfig.get_platform()]

    def _inputs(self) -> str:
        """A digest of all that decides what is installed. Settings of tools are no part of it."""
        project = self._pyproject()
        parts = [project["project"], project["build-system"], project.get("tool", {}).get("hatch")]
        parts.append((self.root / PINS).read_text("utf-8"))
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    def _pyproject(self) -> dict[str, Any]:
        file = self.root / "pyproject.toml"
        try:
            return tomllib.loads(file.read_text("utf-8"))
        except ValueError as error:
            raise SetupError(f"{file} is not valid TOML: {error}") from None
