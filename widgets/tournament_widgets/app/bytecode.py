"""Turns the sources in a zip file into bytecode. `static/compile.js` runs this file, by itself, in Pyodide."""

import io
import marshal
from importlib.util import MAGIC_NUMBER
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # says that there is no source to compare it with
# The largest parts of the standard library that no page can have a use for: tools for programmers, and servers.
LEFT_OUT = {
    "_pyrepl",
    "doctest",
    "imaplib",
    "mailbox",
    "multiprocessing",
    "pdb",
    "pydoc",
    "unittest",
    "wsgiref",
    "xmlrpc",
}


def compiled(sources: bytes) -> bytes:
    """The same sources give the same bytes. Libraries lose their docstrings, which are half of networkx."""
    result = io.BytesIO()
    with ZipFile(io.BytesIO(sources)) as before, ZipFile(result, "w") as after:
        for name in before.namelist():
            if name.partition("/")[0].removesuffix(".py") in LEFT_OUT:
                continue
            data = before.read(name)
            if name.endswith(".py"):
                code = compile(
                    data, name, "exec", dont_inherit=True, optimize=0 if name.startswith("tournament") else 2
                )
                name, data = f"{name}c", HEADER + marshal.dumps(code)
            after.writestr(ZipInfo(name), data, ZIP_DEFLATED, 9)
    return result.getvalue()
