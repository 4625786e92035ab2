"""`make benchmark`: our speed beside the peers', in one run and on seeded inputs. Prints Markdown."""

import os
import platform
import sys
from importlib.metadata import version

from benchmarks import hub, interface, limits, page, solvers

PARTS = {
    "solvers": solvers.rows,
    "scale": solvers.scale_rows,
    "limits": limits.rows,
    "interface": interface.rows,
    "page": page.rows,
    "hub": hub.rows,
}

if __name__ == "__main__":
    libraries = ", ".join(f"{name} {version(name)}" for name in ("ortools", "highspy", "igraph", "numpy"))
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {libraries}")
    for name in sys.argv[1:] or PARTS:
        print(f"\n## {name}\n\n| Job | Target | Measured | Met |\n|---|---|---|---|")
        for job, target, measured, met in PARTS[name]():
            print(f"| {job} | {target} | {measured} | {'yes' if met else '**no**'} |", flush=True)
