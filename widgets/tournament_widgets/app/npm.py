"""Fetching a pinned package with the user's own npm, and running Node.js."""

import os
import shutil
import subprocess
import sysconfig
import tarfile
from base64 import b64encode
from hashlib import sha512
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tournaments import TournamentError
from tournaments.formats import write_atomically

SECONDS = 600


class RuntimeMissingError(TournamentError):
    """What a live site needs cannot be had on this machine."""


class Package(NamedTuple):
    name: str
    version: str
    sha512: str  # as the registry's "integrity" gives it

    def __str__(self) -> str:
        return f"{self.name}-{self.version}"


def cache_folder() -> Path:
    usual = Path(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache")
    return Path(os.environ.get("TOURNAMENTS_CACHE") or usual / "tournaments")


def files_of(package: Package) -> dict[str, bytes]:
    """The package is fetched once, and is checked every time."""
    path = cache_folder() / f"{package}.tgz"
    try:
        if not (path.is_file() and _is_genuine(package, path)):
            with TemporaryDirectory() as folder:
                run("npm", "pack", f"{package.name}@{package.version}", "--ignore-scripts", folder=Path(folder))
                if not _is_genuine(package, fetched := Path(folder, path.name)):
                    raise RuntimeMissingError(f"The registry gave a {package} that does not have the pinned checksum.")
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, fetched.read_bytes())
        with tarfile.open(path) as archive:
            members = ((member.name, archive.extractfile(member)) for member in archive)
            return {name.removeprefix("package/"): file.read() for name, file in members if file}
    except OSError as error:
        raise RuntimeMissingError(f"Cannot keep {path}: {error.strerror}. Set TOURNAMENTS_CACHE to a folder.") from None


def _is_genuine(package: Package, path: Path) -> bool:
    return b64encode(sha512(path.read_bytes()).digest()).decode() == package.sha512


def run(program: str, *arguments: str, folder: Path) -> None:
    """The extra "site" puts npm and node beside this Python, which need not be on the PATH."""
    search = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    found = shutil.which(program, path=search)
    if found is None:
        raise RuntimeMissingError(f'There is no {program}. Install Node.js, or this project with its extra "site".')
    options = {"cwd": folder, "env": os.environ | {"PATH": search}, "capture_output": True, "timeout": SECONDS}
    try:
        ended = subprocess.run([found, *arguments], text=True, errors="replace", **options)  # type: ignore[call-overload]
    except subprocess.TimeoutExpired:
        raise RuntimeMissingError(f"`{program} {arguments[0]}` did not end in {SECONDS} seconds.") from None
    if ended.returncode:
        said = next((line for line in ended.stderr.splitlines() if "error" in line.lower()), "no message")
        raise RuntimeMissingError(f"`{program} {' '.join(arguments)}` failed ({said.strip()[:200]}).")
