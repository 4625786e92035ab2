"""HiGHS as a solver for the door. It is given the program as LP text, as it is in a browser."""

import tempfile
from pathlib import Path

import highspy

from tournaments.core import Answer, lp_text

STATUS = {highspy.HighsModelStatus.kOptimal: "optimal", highspy.HighsModelStatus.kInfeasible: "infeasible"}


def solve(program, seconds, nodes):
    highs = highspy.Highs()
    options = {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": seconds, "mip_max_nodes": min(nodes, 2**31 - 1)}
    for name, value in options.items():
        assert highs.setOptionValue(name, value) == highspy.HighsStatus.kOk
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "program.lp")).write_text(lp_text(program))
        assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    solution = highs.getSolution()
    return Answer(STATUS.get(highs.getModelStatus(), "stopped"), solution.col_value, solution.row_dual)
