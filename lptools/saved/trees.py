"""A branch-and-bound tree as JSON data, and back."""

from dataclasses import replace
from functools import partial

from lptools.errors import ModelError
from lptools.model.model import Model
from lptools.proofs.certificate import Status
from lptools.proofs.tree import Tree, Verdict, branchable
from lptools.saved import values
from lptools.saved.values import Data, optional, read_each, read_index


def tree_data(tree: Tree) -> Data:
    def of_verdict(verdict: Verdict) -> Data:
        data = {
            "interval": values.span_data(verdict.span),
            "verdict": verdict.kind,
            "bound": optional(values.ratio_data, verdict.value),
        }
        if split := verdict.split:
            return data | {"split": [split.variable, str(split.floor), split.down, split.up]}
        assert verdict.proof is not None
        return data | {"certificate": values.certificate_data(replace(verdict.proof(), x=None))}

    return [list(map(of_verdict, node.verdicts)) for node in tree.nodes]


def read_tree(data: Data, model: Model) -> Tree:
    tree, sizes = Tree(model), (len(model.columns), len(branchable(model).rows))
    count = len(values.read_as(list, data))
    splits = {}
    for parent, verdicts in enumerate(data):
        for verdict in verdicts:
            if "split" in verdict:
                variable, floor, down, up = verdict["split"]
                place = read_index(down, count), read_index(up, count)
                splits[place] = parent, read_index(variable, sizes[0]), values.read_rational(floor)
    made = {}
    for place, (parent, variable, floor) in sorted(splits.items()):
        if parent >= len(tree.nodes) or place != (len(tree.nodes), len(tree.nodes) + 1):
            raise ModelError(f"the children of node {parent} are out of order")
        made[place] = tree.split(parent, variable, floor)

    def read_verdict(data: Data) -> Verdict:
        kind = values.read_choice(data["verdict"], ["branched", "infeasible", "pruned", "integer"])
        verdict = Verdict(
            values.read_span(data["interval"]), kind, optional(values.read_ratio, data["bound"])
        )
        if kind == "branched":
            return verdict._replace(split=made[tuple(data["split"][2:])])
        status = Status.INFEASIBLE if kind == "infeasible" else Status.OPTIMAL
        proof = partial(values.read_certificate, data["certificate"], status, *sizes)
        proof()  # damage shows on loading, though only the sparse form is kept
        return verdict._replace(proof=proof)

    nodes = read_each("node", partial(read_each, "verdict", read_verdict), data)
    for node, verdicts in zip(tree.nodes, nodes, strict=True):
        node.verdicts = verdicts
    return tree
