"""The kernels that find the most valuable pit: Hochbaum's pseudoflow, on a grid.

Think of each ore block as having money, and of each waste block as having a debt. Money may move
to any block that must be mined first, and may be taken back. When no spare money can reach a debt,
the best pit is all that the spare money can still reach.

The blocks are kept in trees, and money has moved only along the branches. A tree's spare money or
its debt is at its root. A tree with money looks among its blocks for a step up into another tree.
It then hangs itself from that tree, and sends its money to the new root. Where a branch cannot
carry it all, the tree splits there.

Each block has a label, which is at most its number of steps from a debt. A tree hangs itself
only from a label that is one lower. So when no block has some label, those above it can never
reach a debt, and the ones that spare money reaches are in the pit.

Values may rise and the search go on from where it stopped, which makes nested pits cheap. No step
is stored: a cell's steps are its slope's pattern, added to its index.

See Hochbaum (2008), and Chandran and Hochbaum (2009). Deutsch, Dagdelen and Johnson (2022) showed
that a pit's steps need not be stored.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Ints
from ..core.compiled import inlined, kernel

Cells = NDArray[np.uint32]
NONE = 0
"""No cell. Cell 0 is in the grid's border, so untouched memory needs no filling."""
PARENT, FIRST_CHILD, NEXT, PREVIOUS = range(4)
SETTLED = -1
"""The label of a cell that takes no further part: the border, the air, or the pit."""
BORDER = 255
"""In `Forest.pit`, a cell round the grid."""


class Forest(NamedTuple):
    """The state of the search. The first six arrays have an entry for each cell."""

    amount: Ints
    """At a root, the tree's money, or its debt if negative. Elsewhere, the money that has moved up
    the branch between the cell and its parent."""
    links: Cells
    """PARENT, FIRST_CHILD, and the NEXT and PREVIOUS sibling. A root's NEXT is the next root that
    waits at the same label."""
    label: NDArray[np.int32]
    next_step: NDArray[np.uint16]
    """The first of its steps that has not been tried at this label."""
    zone: NDArray[np.uint8]
    """Which slope it has."""
    pit: NDArray[np.uint8]
    """The number of the first pit that holds it, or 0."""
    steps: Ints
    """The patterns of all the zones, end to end, as differences of index."""
    first_step: Ints
    """Where each zone's pattern starts, and where the last one ends."""
    waiting: Cells
    """For each label, the first root that has money."""
    population: NDArray[np.int32]
    """For each label but 0, how many cells have it."""
    highest: Ints
    """Its one entry is a label above which no root waits."""
    claimed: Cells
    """Room to list the cells that join the pit."""


@kernel
def settle_sky(forest: Forest) -> None:
    """Takes out of the search the cells with label 0 and no value that need only other such cells.

    A cell that is worth nothing but lies under rock is not sky, since it passes on its cone.
    """
    for cell in range(len(forest.label) - 1, 0, -1):
        if forest.label[cell] == 0 and forest.amount[cell] == 0:
            zone = forest.zone[cell]
            needs_rock = False
            for k in range(forest.first_step[zone], forest.first_step[zone + 1]):
                needs_rock |= forest.label[np.uint32(cell + forest.steps[np.uint32(k)])] != SETTLED
            if not needs_rock:
                forest.label[cell] = SETTLED


@kernel
def plant(forest: Forest) -> None:
    """Starts the search, from the cells whose amount is positive."""
    for cell in range(len(forest.amount) - 1, 0, -1):
        if forest.amount[cell] > 0:
            _wait(forest, np.uint32(cell))


@kernel
def enrich(forest: Forest, cells: Ints, gains: Ints) -> None:
    """Raises the values of these cells."""
    for k in range(len(cells)):
        if gains[k] > 0 and forest.pit[cells[k]] == 0:
            _send_to_root(forest, np.uint32(cells[k]), gains[k])


@kernel
def search(forest: Forest, pit: int, roots: int) -> bool:
    """Works towards pit number `pit`, highest label first. Returns whether that pit is complete.

    It stops after so many `roots`, so that the caller can look at the Cancel button.
    """
    for _ in range(roots):
        label = forest.highest[0]
        while label > 0 and forest.waiting[label] == NONE:
            label -= 1
        forest.highest[0] = label
        if label == 0:
            return True
        root = forest.waiting[label]
        forest.waiting[label] = forest.links[root, NEXT]
        forest.links[root, NEXT] = NONE
        if forest.label[root] == SETTLED:
            continue
        if label > 1 and forest.population[label - 1] == 0:
            _claim(forest, root, pit)
        else:
            _join_or_raise(forest, root, label)
    return False


@inlined
def _join_or_raise(forest: Forest, root: np.uint32, label: int) -> None:
    """Joins the tree to a cell with a lower label, or else raises the root's label.

    It walks down through the cells that share the root's label. Each one that has no such step, and
    no child left at that label, is raised on the way back.
    """
    links = forest.links
    cell = root
    while True:
        target = _step_to_label(forest, cell, label - 1)
        if target != NONE:
            money = forest.amount[root]  # once it hangs, its amount is that of a branch
            _hang(forest, cell, target)
            _send_to_root(forest, root, money)
            return
        child = links[cell, FIRST_CHILD]
        while True:
            while child != NONE and forest.label[child] != label:
                child = links[child, NEXT]
            if child != NONE:
                break
            forest.label[cell] = label + 1
            forest.next_step[cell] = 0
            forest.population[label] -= 1
            forest.population[label + 1] += 1
            if cell == root:
                _wait(forest, root)
                return
            child = links[cell, NEXT]
            cell = links[cell, PARENT]
        cell = child


@inlined
def _step_to_label(forest: Forest, cell: np.uint32, label: int) -> np.uint32:
    """A cell with this label that must be mined before `cell`, or NONE."""
    zone = forest.zone[cell]
    first = forest.first_step[zone]
    for k in range(first + forest.next_step[cell], forest.first_step[zone + 1]):
        above = np.uint32(cell + forest.steps[np.uint32(k)])
        if forest.label[above] == label:
            forest.next_step[cell] = k - first
            return above
    return np.uint32(NONE)


@inlined
def _hang(forest: Forest, cell: np.uint32, parent: np.uint32) -> None:
    """Hangs a tree from `parent` by one of its cells, turning the path to its old root round."""
    moved = 0
    while cell != NONE:
        old_parent = forest.links[cell, PARENT]
        moved_to_old_parent = forest.amount[cell]
        if old_parent != NONE:
            _detach(forest.links, cell)
        _attach(forest.links, cell, parent)
        forest.amount[cell] = moved
        moved = moved_to_old_parent
        parent = cell
        cell = old_parent


@inlined
def _send_to_root(forest: Forest, cell: np.uint32, money: int) -> None:
    """Any money can move up the grid, but only what has moved up a branch can come back down it."""
    amount = forest.amount
    parent = forest.links[cell, PARENT]
    while parent != NONE:
        if parent > cell:  # a higher index is a higher bench
            amount[cell] += money
        elif amount[cell] >= money:
            amount[cell] -= money
        else:
            returned = amount[cell]
            amount[cell] = money - returned
            _detach(forest.links, cell)
            _wait(forest, cell)
            money = returned
            if money == 0:
                return
        cell = parent
        parent = forest.links[cell, PARENT]
    had_money = amount[cell] > 0
    amount[cell] += money
    if amount[cell] > 0 and not had_money:
        _wait(forest, cell)


@inlined
def _claim(forest: Forest, root: np.uint32, pit: int) -> None:
    """Puts in the pit all that the root's money can reach, and cuts it loose from the rest."""
    links = forest.links
    count = _mine(forest, root, pit, 0)
    while count > 0:
        count -= 1
        cell = forest.claimed[count]
        zone = forest.zone[cell]
        for k in range(forest.first_step[zone], forest.first_step[zone + 1]):
            count = _mine(forest, np.uint32(cell + forest.steps[np.uint32(k)]), pit, count)
        parent = links[cell, PARENT]
        if parent != NONE:
            if forest.amount[cell] > 0:
                count = _mine(forest, parent, pit, count)
            _detach(links, cell)
        while links[cell, FIRST_CHILD] != NONE:
            child = links[cell, FIRST_CHILD]
            if forest.amount[child] > 0:
                count = _mine(forest, child, pit, count)
            _detach(links, child)  # if it stays out, it is a root with no money and no debt


@inlined
def _mine(forest: Forest, cell: np.uint32, pit: int, count: int) -> int:
    """Puts a cell in the pit and lists it, if it is not there yet. Returns the list's length."""
    if forest.pit[cell] != 0:
        return count
    forest.pit[cell] = pit
    if forest.label[cell] > 0:
        forest.population[forest.label[cell]] -= 1
    forest.label[cell] = SETTLED
    forest.claimed[count] = cell
    return count + 1


@inlined
def _wait(forest: Forest, root: np.uint32) -> None:
    """Queues a root that has money. Label 0 is for debts, so it moves up from there."""
    if forest.label[root] == 0:
        forest.label[root] = 1
        forest.population[1] += 1
    label = forest.label[root]
    forest.links[root, NEXT] = forest.waiting[label]
    forest.waiting[label] = root
    forest.highest[0] = max(forest.highest[0], label)


@inlined
def _attach(links: Cells, cell: np.uint32, parent: np.uint32) -> None:
    sibling = links[parent, FIRST_CHILD]
    links[cell, PARENT] = parent
    links[cell, NEXT] = sibling
    links[cell, PREVIOUS] = NONE
    if sibling != NONE:
        links[sibling, PREVIOUS] = cell
    links[parent, FIRST_CHILD] = cell


@inlined
def _detach(links: Cells, cell: np.uint32) -> None:
    after = links[cell, NEXT]
    before = links[cell, PREVIOUS]
    if before != NONE:
        links[before, NEXT] = after
    else:
        links[links[cell, PARENT], FIRST_CHILD] = after
    if after != NONE:
        links[after, PREVIOUS] = before
    links[cell, PARENT] = NONE
    links[cell, NEXT] = NONE
