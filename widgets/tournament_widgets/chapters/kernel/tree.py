"""The alternating tree grows from the moves that are blocked, and it never meets a base without a partner."""

from tournaments.paper import path_to

from ...scene.caption import capital, mention, the_vertex
from ...scene.draw import arc_id, vertex_id
from ...scene.game import Reply
from ...scene.words import agree, counted, joined
from .awkward import Edge
from .hanging import Hanging
from .panels import edge_id, the_edges
from .stage import KernelStage, triangle_id


def grow(stage: KernelStage, hanging: Hanging) -> None:
    tree = hanging.tree
    stage.put("tree:panel", tree.panel())
    stage.put("tree:root", tree.apex(tree.root, "broken"))
    stage.put("stands", hanging.stands(hanging.apex))
    hanging.draw(hanging.apex, (base for _, base, _ in tree.level(1)))
    root = mention("Its root", ["T" + vertex_id(tree.root)])
    stage.say(
        "root",
        f"We plan all the moves first, in a tree. {root} is {the_vertex(tree.root)}, the vertex that we want to free.",
    )

    grown = []
    for depth in range(1, tree.deepest + 1):
        level = tree.level(depth)
        bases, olds = [base for _, base, _ in level], list(dict.fromkeys(old for old, _, _ in level))
        grown += bases
        nodes = [shape for base in bases for shape in tree.base(base)]
        stage.put(f"tree:bases:{depth}", [*nodes, *(tree.edge((base, old), "edge") for old, base, _ in level)])
        stage.put("stands", hanging.stands(hanging.apex, grown))
        stage.move((shape.id for shape in nodes), ghosts=False)
        hanging.draw(hanging.apex, bases)
        stage.ask(f"Which triangles have to leave {joined(map(the_vertex, olds))}?")
        who = capital(joined(map(hanging.the, bases), 3))
        stand, their = agree(len(bases), "stands", "stand"), agree(len(bases), "its base", "their bases")
        why = "and must leave" if depth == 1 else "and must make way"
        stage.say(
            "branch",
            f"{who} {stand} at {joined(map(the_vertex, olds))}, {why}. So we hang "
            f"{mention(their, ('T' + arc_id(base) for base in bases))} in the tree.",
        )

        edges = [(base, new) for _, base, new in level]
        nodes = [shape for _, new in edges for shape in tree.apex(new, "partner")]
        stage.put(f"tree:partners:{depth}", [*nodes, *(tree.edge(edge, "matched") for edge in edges)])
        stage.move((shape.id for shape in nodes), ghosts=False)
        guesses = {"B" + vertex_id(u): Reply("M joins no such base to that vertex.", "wrong") for u in stage.B.apex_at}
        guesses |= {"B" + vertex_id(new): Reply("The dashed edge of M leads there.", "right") for _, new in edges}
        stage.ask(f"Which vertex of B does M offer to {agree(len(bases), 'that base', 'one of those bases')}?", guesses)
        caption = (
            f"Under {agree(len(bases), 'that base', 'each base')} we hang {the_edges('its partner in M', edges, 'T')}, "
            f"which is to be its new apex: {joined(the_vertex(new) for _, new in edges)}."
        )
        if depth == len(hanging.levels):
            caption += " No triangle stands there, so the tree ends."
        elif depth == tree.deepest:
            caption += " The tree goes on in the same way."
        stage.say("tree", caption)


def suppose_unmatched(stage: KernelStage, hanging: Hanging) -> None:
    tree, M = hanging.tree, stage.kernel.matching
    path = path_to(tree.branches, tree.level(tree.deepest)[0])
    _, last, partner = path[-1]
    gained: list[Edge] = [(base, old) for old, base, _ in path]
    lost: list[Edge] = [(base, new) for _, base, new in path[:-1]]
    ids = [*(edge_id(edge, where) for edge in (*gained, *lost) for where in "BT")]
    outside = [where + triangle_id(base) for base, _ in gained for where in "BT"]

    def show(flipped: bool) -> None:
        matching = {base: u for base, u in M.items() if base != last} | (dict(gained) if flipped else {})
        stage.headline = f"Supposing that |M| = {len(M) - 1}" + (f", it grows to {len(M)}" if flipped else "")
        stage.mark([tree.root], "partner" if flipped else "broken")
        stage.show_B()
        stage.show_M(matching)
        stage.put("tree:root", tree.apex(tree.root, stage.roles[tree.root]))
        edges = [tree.edge(edge, "matched" if edge in matching.items() else "edge") for edge in (*gained, *lost)]
        stage.put("tree:path", edges)
        hidden = outside if flipped else ()
        stage.put("stands", (s for s in hanging.stands(hanging.apex, tree.arc_at) if s.id not in hidden))
        stage.light([*ids, *outside])

    with stage.supposing():
        group, absent = f"tree:partners:{tree.deepest}", ("T" + vertex_id(partner), edge_id((last, partner), "T"))
        stage.put(group, (s for s in stage.groups[group] if s.id.removesuffix(":label") not in absent))
        stage.mark([partner], "vertex")
        stage.put("tree:unmatched", tree.base(last, "broken"))
        hanging.draw(hanging.apex, ())
        show(flipped=False)
        stage.ask("What if the tree reached a base that has no partner?")
        stage.say(
            "unmatched",
            f"Could the plan get stuck? Suppose that {mention('this base', ['T' + arc_id(last)])} had no partner. Then "
            f"{mention('the path', stage.shown([*ids, *outside]))} down to it would have an unmatched end on each "
            "side.",
        )

        attempt = stage.play("try-flip", False, lambda flipped, _: not flipped, dict.fromkeys([*ids, *outside]))
        show(attempt.position)
        counts = f"{counted(len(gained), 'edge')} outside M, and {len(lost) or 'none'} in M"
        reply = (
            Reply("Both ends are matched now, and M has grown by one edge.", "right") if attempt.position else Reply()
        )
        question = f"That path has {counts}. What happens to M if we exchange the two kinds?"
        stage.invite(attempt, question, "Click the path, in the tree or in B, to flip it.", reply)

        show(flipped=True)
        stage.say(
            "unmatched-flipped",
            f"After the flip, {the_edges('these edges' if lost else 'this edge', gained, 'T')} would be in M. That is "
            "again a matching, and it has one edge more.",
        )

    hanging.draw(hanging.apex, ())
    stage.say(
        "all-matched",
        "But M was maximum, so that cannot happen. Every base in the tree has "
        f"{the_edges('a partner of its own', ((base, new) for _, base, new in tree.branches), 'T')}. So no vertex "
        "appears twice, and the tree must end.",
    )
