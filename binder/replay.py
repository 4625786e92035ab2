"""Check the Binder set-up without Docker: plan the build, replay its installs, and run the browser tests there.

Run it with the project's own Python 3.11. With --pin it first writes requirements.txt afresh.
"""

import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).parents[1]
REPO2DOCKER = "jupyter-repo2docker==2026.4.0"
# The part of repo2docker's conda environment that the course runs on, by its names on PyPI.
BASE = re.compile(
    r"jupyter(lab|lab[_-]\w+|_\w+|-lsp)|ipy(kernel|widgets|thon)|widgetsnbextension|notebook|nb(format|client)"
    r"|tornado|traitlets|pyzmq|comm|jinja2|anyio|mistune|typing_extensions"
)


def run(*command, **options):
    return subprocess.run(command, check=True, text=True, **{"cwd": ROOT} | options).stdout


def environment(folder, *packages):
    venv.create(folder, with_pip=True)
    run(folder / "bin/pip", "install", "--quiet", *packages)
    return folder / "bin"


def base_pins(tools):
    (lock,) = tools.parent.glob("lib/*/site-packages/repo2docker/**/environment.py-3.11-linux-64.lock")
    found = re.findall(r"/([^/\s]+)-([^-/\s]+)-[^-/\s]+\.(?:conda|tar\.bz2)", lock.read_text())
    return [f"{name}=={version}" for name, version in found if BASE.fullmatch(name)]


def pin(binaries):
    """Pin whatever installing the project adds to, or changes in, the base environment."""

    def frozen():
        return run(binaries / "pip", "list", "--format=freeze", "--exclude=tournaments", stdout=subprocess.PIPE).split()

    before = set(frozen())
    run(binaries / "pip", "install", "--quiet", "./")
    base = {line.split("==")[0] for line in before}
    added = [line for line in frozen() if line not in before]
    lines = ["# Written by `python binder/replay.py --pin`. All else is as repo2docker pins it.", *added, "./"]
    (ROOT / "binder/requirements.txt").write_text("\n".join(lines) + "\n")
    print("Raised over the base:", [line for line in added if line.split("==")[0] in base])


with tempfile.TemporaryDirectory() as scratch:
    tools = environment(Path(scratch, "tools"), REPO2DOCKER)
    plan = [tools / "repo2docker", "--no-build", "--user-name=jovyan", "--user-id=1000", ROOT]
    dockerfile = run(*plan, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    for expected in ("python=3.11", "binder/requirements.txt", "binder/postBuild", "fonts-liberation"):
        assert expected in dockerfile, f"repo2docker's plan does not mention {expected}"
    binaries = environment(Path(scratch, "binder"), *base_pins(tools))
    if "--pin" in sys.argv:
        pin(binaries)
    run(binaries / "pip", "install", "--quiet", "--requirement", "binder/requirements.txt")
    run(binaries / "pip", "check")
    inside = os.environ | {
        "PATH": f"{binaries}{os.pathsep}{os.environ['PATH']}",
        "JUPYTERLAB_WORKSPACES_DIR": f"{scratch}/workspaces",
        "TOURNAMENTS_PYTHON": str(binaries / "python"),
        "TOURNAMENTS_BINDER": "1",
    }
    run("binder/postBuild", env=inside)
    run(sys.executable, "-m", "pytest", "--quiet", "--tb=short", "tests/browser", env=inside)
