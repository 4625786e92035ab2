"""A random walk over triangle packings: take a free arc, put a triangle on it, evict at most one other."""

from collections.abc import Iterable
from random import Random

import numpy as np

from ..core.bits import bit_rows, next_bit
from ..core.budget import Budget
from ..core.tournament import Matrix
from .component import IndexCycle

KICK = 0.05  # how often a dead end evicts two triangles, which lets the walk leave a closed set of packings


def walk(
    matrix: Matrix, start: Iterable[IndexCycle], goal: int, patience: int, rng: Random, budget: Budget
) -> list[IndexCycle]:
    """The best packing met in the digraph `matrix`, stopping at `goal` or after `patience` steps without a gain."""
    n = len(matrix)
    out, into = bit_rows(matrix), bit_rows(matrix.T)
    free_out, free_in = out.copy(), into.copy()
    apex: dict[int, int] = {}  # the arc u·n + v lies in the triangle (u, v, apex)
    pool = np.flatnonzero(matrix).tolist()  # every free arc, and used ones that have not been drawn since
    pooled = bytearray(matrix.tobytes())

    def add(a: int, b: int, c: int) -> None:
        for u, v, w in ((a, b, c), (b, c, a), (c, a, b)):
            apex[u * n + v] = w
            free_out[u] ^= 1 << v
            free_in[v] ^= 1 << u

    def evict(a: int, b: int) -> None:
        if (c := apex.get(a * n + b)) is not None:
            for u, v in ((a, b), (b, c), (c, a)):
                del apex[arc := u * n + v]
                free_out[u] ^= 1 << v
                free_in[v] ^= 1 << u
                if not pooled[arc]:
                    pooled[arc] = True
                    pool.append(arc)

    for a, b, c in start:
        if matrix[a, b] and matrix[b, c] and matrix[c, a]:
            add(a, b, c)
    saved: dict[int, int] = {}  # the best packing, while the walk is below it
    best, idle, steps, random = len(apex), 0, 0, rng.random
    while pool and best < 3 * goal and idle < patience:
        steps += 1
        if steps % 1024 == 0 and budget.spent:
            break
        drawn = int(random() * len(pool))
        u, v = divmod(arc := pool[drawn], n)
        if arc in apex or not out[v] & into[u]:
            pool[drawn], pooled[arc] = pool[-1], False
            pool.pop()
            continue
        idle += 1
        choices = free_out[v] & free_in[u] or free_out[v] & into[u] | out[v] & free_in[u]
        if not choices:
            if len(apex) < best or idle < n * n // 2 or random() > KICK:
                continue
            choices = out[v] & into[u]
            if len(saved) < best:
                saved = apex.copy()
        w = next_bit(choices, int(random() * n))
        evict(v, w)
        evict(w, u)
        add(u, v, w)
        if len(apex) > best:
            best, idle = len(apex), 0
    found = apex if len(apex) == best else saved
    return [(u, v, w) for arc, w in found.items() for u, v in [divmod(arc, n)] if u < v and u < w]
