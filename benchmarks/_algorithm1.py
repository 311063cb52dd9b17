"""The paper's Algorithm 1 at p = 1, as a careful Python user would write it."""

from __future__ import annotations

import heapq
from collections import deque

import numpy as np
from numpy.typing import NDArray


def algorithm1(degrees: NDArray[np.int32], seed: int) -> NDArray[np.int32]:
    """Grow the greedy tree with a heap and a queue, then pair the other stubs with NumPy."""
    free = degrees.tolist()
    heap = [(-degree, node) for node, degree in enumerate(free) if degree]
    heapq.heapify(heap)
    queue = deque([heapq.heappop(heap)[1]])
    tree: list[int] = []
    while queue and heap:
        parent = queue.popleft()
        while free[parent] and heap:
            child = heapq.heappop(heap)[1]
            tree += parent, child
            free[parent] -= 1
            free[child] -= 1
            queue.append(child)
    stubs = np.repeat(np.arange(len(free), dtype=np.int32), free)
    np.random.default_rng(seed).shuffle(stubs)
    return np.concatenate((np.array(tree, np.int32), stubs)).reshape(-1, 2)
