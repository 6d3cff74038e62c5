"""Seeded water, zones, symbols, looks and edits for any network."""

import cmath
import math
import random
from dataclasses import replace
from functools import partial

import rosenzu
from rosenzu import edits
from rosenzu.layout.embedding.sketching import sketched
from rosenzu.model.hops import typical_hop
from rosenzu.presets import PRESETS


def dressed(network, seed):
    """A fifth each lose their positions, get a river, get zones and symbols, get a preset, or stay as they are."""
    chance, kind = random.Random(seed), seed // 8 % 5
    if kind == 0 and network.edges:
        return sketched(network)
    if kind == 1 and network.edges:
        network = network.projected()
        left, top, right, bottom = network.bounds()
        middle, way = (
            complex(left + right, top + bottom) / 2,
            cmath.rect(math.hypot(right - left, bottom - top), chance.uniform(0, math.tau)),
        )
        course = [middle + way * complex(step / 4, chance.uniform(-0.15, 0.15)) for step in range(-3, 4)]
        return replace(network, water=(rosenzu.Water("River", "river", tuple((at.real, at.imag) for at in course)),))
    if kind == 2:
        nodes = [
            replace(n, zone=chance.choice("112 ").strip(), icons=("bus",) * (chance.random() < 0.2))
            for n in network.nodes
        ]
        styles = ("solid", "dashed", "hollow", "thin", "thick")
        return replace(
            network,
            nodes=tuple(nodes),
            lines=tuple(replace(line, style=chance.choice(styles)) for line in network.lines),
        )
    return rosenzu.with_preset(network, chance.choice(PRESETS[1:])) if kind == 3 else network


def random_edits(drawn, seed, count=3):
    if not (drawn.edges and drawn.lines and drawn.stations):
        return []
    chance, hop = random.Random(seed), typical_hop(drawn)
    a, b = (chance.choice(drawn.stations) for _ in range(2))
    line, other = (chance.choice(drawn.lines).id for _ in range(2))
    edge, offset = (
        chance.randrange(len(drawn.edges)),
        (hop * chance.uniform(-1.5, 1.5), hop * chance.uniform(-1.5, 1.5)),
    )
    point = a.x + offset[0], a.y + offset[1]
    choices = [
        partial(edits.move_station, id=a.id, point=point),
        partial(edits.move_stations, ids=[a.id, b.id], offset=offset, snap=True),
        partial(edits.extend_line, line=line, after=a.id, to=point, name="New"),
        partial(edits.extend_line, line=line, after=a.id, to=b.id),
        partial(edits.add_bend, edge=edge, point=point),
        partial(edits.move_bend, edge=edge, bend=0, offset=offset),
        partial(edits.remove_bends, edge=edge),
        partial(edits.remove_track, from_id=a.id, to_id=b.id, line=line),
        partial(edits.reroute_line, line=line, station_ids=[a.id, b.id]),
        partial(edits.merge_lines, keep_id=line, other_id=other),
        partial(edits.swap_lines, id=a.id, a=line, b=other),
        partial(edits.style_stretch, from_id=a.id, to_id=b.id, line=line, style="dashed"),
        partial(edits.move_name, id=a.id, offset=offset),
        partial(edits.add_note, text="Note", point=point),
    ]
    return chance.sample(choices, count)
