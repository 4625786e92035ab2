"""The step in which the reader chooses links of G′."""

from functools import partial

from ...scene.caption import pointing
from ...scene.game import MistakeError, Reply
from ...scene.words import agree
from .arranging import Link
from .g_prime import GPrime
from .stage import SparseStage


class _ClashError(MistakeError):
    """The `refused` link does not go with one that is chosen."""

    def __init__(self, reason: str, refused: Link) -> None:
        super().__init__(reason)
        self.refused = refused


def try_choosing(stage: SparseStage, opened: int) -> tuple[Link, ...]:
    """Gives the links that they chose. In a crowded G′, they see those out of the `opened` node."""
    G = stage.G
    targets = {G.link_id(link): link for link in G.graph.edges}
    attempt = stage.play("try-choosing", tuple[Link, ...](), partial(_toggled, G), targets)
    chosen = attempt.position
    roles = dict.fromkeys(chosen, "current")
    if isinstance(attempt.mistake, _ClashError):
        roles[attempt.mistake.refused] = "clash"
    if opened not in G.graph:
        opened = 0
    stage.show_links_to_choose(roles, [opened])
    stage.show_nodes({i: "active" for i, _ in chosen})

    how = "Click links of G′ to choose them."
    if G.crowded:
        stage.offer({G.node_id(i): ("open", i) for i in G.graph}, marked=())
        how += " Click a node to see all its links."
    stage.headline = "How many links can we choose?"
    question = (
        "Nothing else clashes, so we can forget the tournament. "
        "Can you choose one link out of every node, but never a whole digon?"
    )
    reply = _progress(len(chosen), len(stage.solved.functional.arcs), len(G.graph))
    stage.invite(attempt, question, how, reply, marked=() if chosen else targets)
    return chosen


def _toggled(G: GPrime, chosen: tuple[Link, ...], link: Link) -> tuple[Link, ...]:
    if link in chosen:
        return tuple(other for other in chosen if other != link)
    tail, head = link
    for other in chosen:
        if other[0] == tail:
            reason = f"These two links both leave {G.the_node(tail)}, so their triangles would clash."
        elif other == (head, tail):
            reason = "These two links form a digon, so their triangles would clash."
        else:
            continue
        reason += " Click the chosen one to give it up."
        raise _ClashError(pointing(reason, {"These two links": G.of_links([link, other])}), link)
    return (*chosen, link)


def _progress(served: int, most: int, nodes: int) -> Reply:
    if served == nodes:
        return Reply("Every node has a link, so every backward arc gets a triangle.", "right")
    if served == most:
        words = f"You have served {most} of the {nodes} nodes, and no choice does better. We shall see why."
        return Reply(words, "right")
    if served:
        return Reply(f"So far, {served} of the {nodes} nodes {agree(served, 'has', 'have')} a link.")
    return Reply()
