"""A whole kdensest backend: augmenting paths in breadth-first forests that grow from the surpluses.

Run this file to check it, or pass `forests` as `backend=`.
"""

import sys

import numpy as np
from numpy.typing import NDArray

import kdensest

Indices = NDArray[np.uint32]
Amounts = NDArray[np.int64]


def forests(
    first: Indices, head: Indices, reverse: Indices, residual: Amounts, excess: Amounts
) -> dict[str, int]:
    # Plain lists are faster than arrays, one item at a time.
    start, to, back, room, extra = (it.tolist() for it in (first, head, reverse, residual, excess))
    paths, earlier = 0, -1
    while paths > earlier:
        earlier = paths
        queue = [node for node, amount in enumerate(extra) if amount > 0]
        entered_by: dict[int, int | None] = dict.fromkeys(queue)
        for node in queue:
            for arc in range(start[node], start[node + 1]):
                if room[arc] > 0 and to[arc] not in entered_by:
                    entered_by[to[arc]] = arc
                    queue.append(to[arc])
        for end in (node for node in queue if extra[node] < 0):
            path, root = [], end
            while (step := entered_by[root]) is not None:
                path.append(step)
                root = to[back[step]]
            amount = min(extra[root], -extra[end], *(room[arc] for arc in path))
            for arc in path:
                room[arc] -= amount
                room[back[arc]] += amount
            extra[root] -= amount
            extra[end] += amount
            paths += amount > 0
    residual[:], excess[:] = room, extra
    return {"paths": paths}


if __name__ == "__main__":
    verdict = kdensest.check(forests)
    print(verdict)
    sys.exit(not verdict.passed)
