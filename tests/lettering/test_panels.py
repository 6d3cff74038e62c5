from dataclasses import replace

from rosenzu import Look
from support.drawings import SVG, Drawing, column, map_of, row

CORNER = {"A": row(12), "B": column(12)}


def words(drawing, layer):
    return [text.text for text in drawing.layers[layer].findall(f"{SVG}text")]


def test_the_legend_takes_free_space_before_it_enlarges_the_sheet():
    network = map_of(CORNER)
    drawing, bare = Drawing(network), Drawing(replace(network, look=Look(legend=False)))
    assert words(drawing, "map-legend") == ["A", "B"]
    assert "map-legend" not in bare.layers
    assert drawing.size == bare.size
    assert drawing.faults() == []


def test_a_full_sheet_grows_for_the_legend():
    drawing = Drawing(map_of({f"Line {n}": row(4, y=n) for n in (10, 9, 8, 11)}, title="Full", credit="Us"))
    assert words(drawing, "map-legend") == ["Line 8", "Line 9", "Line 10", "Line 11"]
    assert drawing.faults() == []


def test_the_frame_is_tight():
    drawing = Drawing(map_of(CORNER, look=Look(legend=False)))
    corners = [point for box in [*drawing.boxes.values(), *drawing.panels()] for point in box]
    xs, ys = [point.real for point in corners], [point.imag for point in corners]
    margins = [min(xs), min(ys), drawing.size.real - max(xs), drawing.size.imag - max(ys)]
    assert all(12 < margin < 24 for margin in margins)


def test_a_long_credit_wraps_instead_of_widening_the_sheet():
    credit = "Data from many kind people. " * 12
    drawing, bare = Drawing(map_of(CORNER, credit=credit)), Drawing(map_of(CORNER))
    assert " ".join(words(drawing, "map-credit")) == credit.strip()
    assert drawing.size.real == bare.size.real
