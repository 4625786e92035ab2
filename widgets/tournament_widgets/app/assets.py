"""The files of a site other than its pages. Each name tells its content, so a cache never mixes old files with new."""

from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path, PurePosixPath

from tournaments import FormatError
from tournaments.formats import write_atomically

FOLDER = "tournaments-files"


class Assets:
    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}

    def add(self, name: str, data: bytes) -> str:
        """Gives the file's address, as seen from a page."""
        path = PurePosixPath(name)
        address = f"{FOLDER}/{path.stem}-{_digest(data)}{path.suffix}"
        self._files[address] = data
        return address

    def add_folder(self, name: str, files: Mapping[str, bytes]) -> str:
        """For files that must keep their names. Gives the address of their folder."""
        address = f"{FOLDER}/{name}-{_digest(b''.join(files.values()))}/"
        self._files |= {address + file: data for file, data in files.items()}
        return address

    def write(self, folder: Path, pages: Mapping[str, str]) -> None:
        """The pages come after the files that they need. Then those of earlier builds are removed."""
        files = self._files | {name: text.encode(errors="replace") for name, text in pages.items()}
        try:
            for name, data in files.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                write_atomically(folder / name, data)
            for path in sorted((folder / FOLDER).rglob("*"), reverse=True):
                if not path.is_dir() and path.relative_to(folder).as_posix() not in files:
                    path.unlink()
                elif path.is_dir() and not any(path.iterdir()):
                    path.rmdir()
        except OSError as error:
            raise FormatError(f"Cannot write to {folder}: {error.strerror}. Choose another folder.") from None


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:10]
