"""Cuts for a large tree, from a sample of its open nodes. They hold at the root, and so at every node.

The cuts of the root only shape the relaxation near its optimum. Deeper down others are violated, and many nodes
violate the same ones. Each cut slows every pivot, though, so only those stay that serve several nodes.
"""

import numpy as np

from lpcli.integer.cutoff import Cutoff
from lpcli.integer.cuts.rounds import CutRounds
from lpcli.integer.program import Bounds
from lpcli.system.deadline import Deadline

SAMPLE, FEWEST, ROUNDS = 30, 8, 3  # nodes at most, and before their cuts are judged; and rounds at each
SHARE = 0.5  # of the work so far

LEAST_GAIN = 0.1  # of a node's gap, that cuts from other nodes must close on average
GROWTH = 1.0  # of the matrix's entries


def cuts_at_nodes(rounds: CutRounds, nodes: list[Bounds], cutoff: Cutoff, deadline: Deadline) -> bool:
    """Returns whether the cuts that are left in `rounds` are worth having."""
    entries, most_work = rounds.program.problem.A.nonzeros, (1.0 + SHARE) * deadline.work
    uncut = [(node, objective) for node in nodes if (objective := _objective(rounds, node)) < cutoff.enough]
    gains: list[float] = []
    for node, objective in uncut:
        gains.append((min(_objective(rounds, node), cutoff.enough) - objective) / (cutoff.enough - objective))
        if len(gains) >= FEWEST and (deadline.work > most_work or not _are_worthwhile(gains)):
            break
        rounds.run(ROUNDS, cutoff, 0.0, node)
    if len(gains) < FEWEST or not _are_worthwhile(gains):
        return False
    _keep_the_most_used(rounds, [node for node, _ in uncut], GROWTH * entries)
    return len(rounds.lengths) > 0


def _objective(rounds: CutRounds, node: Bounds) -> float:
    return rounds.objective(rounds.reoptimise(node))


def _are_worthwhile(gains: list[float]) -> bool:
    """By the later nodes, which have had the cuts of the earlier ones."""
    return bool(np.mean(gains[len(gains) // 2 :]) >= LEAST_GAIN)


def _keep_the_most_used(rounds: CutRounds, nodes: list[Bounds], entries: float) -> None:
    lengths = rounds.lengths
    uses = np.zeros(len(lengths))
    for node in nodes:
        rounds.reoptimise(node)
        uses += rounds.is_tight
    order = np.argsort(-uses / lengths, kind="stable")
    stays = np.zeros(len(lengths), np.bool_)
    stays[order[np.cumsum(lengths[order]) <= entries]] = True
    rounds.keep(stays & (uses > 1))
