"""The obvious ways to do each job, and a stopwatch that gives every contestant a process of its own."""

import multiprocessing
import resource
import time
from collections import defaultdict
from typing import NamedTuple

import tournaments as tn


class Timing(NamedTuple):
    seconds: float
    value: int | None
    proven: bool
    megabytes: float = 0


def plain_cp_sat(T, limit):
    from ortools.sat.python import cp_model

    model, users = cp_model.CpModel(), defaultdict(list)
    chosen = [model.new_bool_var("") for _ in T.triangles()]
    for (a, b, c), variable in zip(T.triangles(), chosen, strict=True):
        for arc in ((a, b), (b, c), (c, a)):
            users[arc].append(variable)
    for variables in users.values():
        model.add_at_most_one(variables)
    model.maximize(sum(chosen))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, 2
    status = solver.solve(model)
    return round(solver.objective_value), status == cp_model.OPTIMAL


def igraph_fas(T, _limit):
    import igraph

    return len(igraph.Graph.Adjacency(T.to_numpy().tolist()).feedback_arc_set(method="ip")), True


def ours(name):
    def solve(T, limit):
        result = getattr(tn, name)(T, limit)
        return result.value, result.optimal

    return solve


def race(solve, T, limit, warm_up=None):
    """Time one solve, with imports done beforehand. A contestant that overruns its limit is stopped."""

    def run(pipe):
        solve(tn.random_tournament(13, seed=1) if warm_up is None else warm_up, 5)
        import ortools.sat.python.cp_model  # noqa: F401

        start = time.perf_counter()
        value, proven = solve(T, limit)
        seconds = time.perf_counter() - start
        pipe.send(Timing(seconds, value, proven, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024))

    receiver, sender = multiprocessing.Pipe(False)
    process = multiprocessing.get_context("fork").Process(target=run, args=(sender,))
    process.start()
    timing = receiver.recv() if receiver.poll(limit + 5) else Timing(limit, None, False)
    process.kill()
    process.join()
    return timing
