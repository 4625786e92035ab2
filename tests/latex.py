"""A real LaTeX for the tests. Run as a script, it installs one where Debian's packages can be had."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

PACKAGES = "texlive-latex-extra texlive-fonts-recommended texlive-luatex texlive-xetex lmodern poppler-utils"
FILES = ["standalone.cls", "beamer.cls", "tikz.sty", "iftex.sty", "lmodern.sty"]
OF_ENGINE = {
    "pdflatex": [],
    "xelatex": ["fontspec.sty", "lmroman10-regular.otf"],
    "lualatex": ["fontspec.sty", "lmroman10-regular.otf", "luaotfload-main.lua", "lualibs.lua"],
}


def missing(engine):
    """The programs, or else the TeX packages, that this machine lacks."""
    if programs := [name for name in (engine, "kpsewhich", "pdftotext") if not shutil.which(name)]:
        return programs
    found = {name: subprocess.run(["kpsewhich", name], capture_output=True) for name in FILES + OF_ENGINE[engine]}
    return [name for name, search in found.items() if search.returncode]


def compiled(path, engine="pdflatex"):
    """The text of each page. Nothing may run off its page."""
    if lacking := missing(engine):
        pytest.skip(f"needs {', '.join(lacking)}")
    run = subprocess.run(
        [engine, "-halt-on-error", path.name], cwd=path.parent, capture_output=True, stdin=subprocess.DEVNULL
    )
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, log[-1500:]
    assert re.findall(r"Overfull .*", log) == []
    return pages_of(path.with_suffix(".pdf"))


def pages_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    return subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8").split("\f")[:-1]


def install():
    is_possible = shutil.which("apt-get") and os.geteuid() == 0 and "debian" in Path("/etc/os-release").read_text()
    if is_possible and any(map(missing, OF_ENGINE)):
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        subprocess.run(["apt-get", "install", "-y", "-qq", "--no-install-recommends", *PACKAGES.split()], check=True)


if __name__ == "__main__":
    install()
