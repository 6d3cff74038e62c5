"""Networks that have only connections."""

import random
from itertools import combinations

import networkx
import pytest

import rosenzu
from rosenzu import Edge, Line, Network, Node
from rosenzu.layout.embedding.sketching import sketched
from support import judge
from support.formats import read
from support.validity import as_judged, assert_valid


def network_of(pairs):
    pairs = [(str(a), str(b)) for a, b in pairs]
    nodes = tuple(Node(id, 0, 0, id) for id in dict.fromkeys(end for pair in pairs for end in pair))
    return Network("grid", (Line("l"),), nodes, tuple(Edge(a, b, ("l",)) for a, b in pairs))


def contacts(network):
    figures = judge.judge(as_judged(network))
    return figures["crossings"], figures["overlaps"]


@pytest.mark.parametrize("seed", range(12))
def test_a_planar_network_has_no_crossing(seed):
    chance, graph = random.Random(seed), networkx.Graph()
    for pair in chance.sample(list(combinations(range(22), 2)), 30 + 4 * seed):
        graph.add_edge(*pair)
        if not networkx.is_planar(graph):
            graph.remove_edge(*pair)
    assert contacts(sketched(network_of(graph.edges))) == (0, 0)


@pytest.mark.parametrize(
    ("graph", "least"),
    [(networkx.complete_graph(5), 1), (networkx.complete_graph(6), 3), (networkx.petersen_graph(), 2)],
)
def test_others_have_as_few_as_they_can(graph, least):
    assert contacts(sketched(network_of(graph.edges))) == (least, 0)


@pytest.mark.parametrize(
    "text", ["1: A, B", "1: A, B, C, A", "1: A, B, C\n2: D, E\n3: F, G, H, F", "1: A, B, C, D, B\n2: A, C\n3: D, A"]
)
def test_small_shapes_give_valid_maps(text):
    assert_valid(rosenzu.draw(network := read(text)), network)


def test_lines_run_straight_through_an_interchange():
    network = read("1: A, B, X, C, D\n2: E, F, X, G, H\n3: I, X, J")
    assert assert_valid(rosenzu.draw(network, sheet="none"), network)["bends"] == 0


def test_a_tangle_is_refused():
    with pytest.raises(rosenzu.LimitError, match="running order"):
        sketched(network_of(networkx.complete_graph(20).edges))
