"""A random walk over triangle packings: take a free arc, put a triangle on it, evict at most one other."""

from collections.abc import Iterable
from itertools import compress
from math import isqrt
from random import Random

from ..core.bits import next_bit, where
from ..core.budget import Budget
from .component import IndexCycle

KICK = 0.05  # how often a dead end evicts two triangles, which lets the walk leave a closed set of packings


def walk(
    cells: bytes, start: Iterable[IndexCycle], goal: int, patience: int, rng: Random, budget: Budget
) -> list[IndexCycle]:
    """The best packing met in a digraph, stopping at `goal` or after `patience` steps without a gain.

    `cells` is the digraph's adjacency matrix, row after row.
    """
    n = isqrt(len(cells))
    out = [where(cells[u * n : (u + 1) * n]) for u in range(n)]
    into = [where(cells[v::n]) for v in range(n)]
    free_out, free_in = out.copy(), into.copy()
    apex: dict[int, int] = {}  # the arc u·n + v lies in the triangle (u, v, apex)
    pool = list(compress(range(n * n), cells))  # every free arc, and used ones that have not been drawn since
    pooled = bytearray(cells)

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
        if cells[a * n + b] and cells[b * n + c] and cells[c * n + a]:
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
