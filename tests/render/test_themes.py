import math
from itertools import combinations

import pytest

from rosenzu import Line, Look, Network
from rosenzu.render.themes import choose_palette


def pens(colors, theme="light"):
    lines = tuple(Line(str(number), color=color) for number, color in enumerate(colors))
    palette = choose_palette(Network(lines=lines, look=Look(theme=theme)))
    return [palette.pens[line.id] for line in lines]


def rgb(color):
    return list(bytes.fromhex(color[1:]))


@pytest.mark.parametrize("theme", ["light", "dark", "mono"])
def test_any_number_of_lines_without_colours_all_differ(theme):
    assert len(set(pens([None] * 80, theme))) == 80


@pytest.mark.parametrize("red_share", [0.11, 0.29], ids=["protanopia", "deuteranopia"])
def test_chosen_colours_differ_without_red_green_vision(red_share):
    def seen(color):
        """Red and green merge into one channel, as in the usual linear model of dichromacy."""
        red, green, blue = ((part / 255) ** 2.2 for part in rgb(color))
        return [255 * part ** (1 / 2.2) for part in (red_share * red + (1 - red_share) * green, blue)]

    assert min(math.dist(seen(a.color), seen(b.color)) for a, b in combinations(pens([None] * 8), 2)) > 25


def test_given_colours_are_kept_and_not_repeated():
    given, *chosen = pens(["#0070B0", None, None])
    assert given.color == "#0070b0"
    assert all(math.dist(rgb(pen.color), rgb(given.color)) > 60 for pen in chosen)


def test_a_line_never_vanishes_into_the_paper():
    assert max(rgb(pens(["#ffffff"])[0].color)) < 240
    assert min(rgb(pens(["#000000"], "dark")[0].color)) > 80


def test_black_and_white_has_no_colour():
    assert all(len(set(rgb(pen.color))) == 1 for pen in pens(["#ff0000", "#00ff00", None], "mono"))
