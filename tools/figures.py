"""Draws the manual's pictures into docs/pictures/. Run it with .venv's Python, after `build.py test`."""

import base64
import sys
from dataclasses import replace
from pathlib import Path

import resvg_py

import rosenzu
from rosenzu import Network
from rosenzu.presets import PRESETS

ROOT = Path(__file__).resolve().parents[1]
PICTURES = ROOT / "docs/pictures"
WIDTH, CAPTION = 1400, 34  # pixels


def example(name: str) -> Network:
    return rosenzu.read(ROOT / f"examples/{name}.json")


def unlettered(network: Network, *, joints_only: bool = False) -> str:
    """Draw the track and the markers alone, or those of interchanges and termini."""
    nodes = tuple(
        replace(
            n,
            name="",
            second_name="",
            icons=(),
            zone="",
            station=n.station and not (joints_only and len(network.incident[n.id]) == 2),
        )
        for n in network.nodes
    )
    lines = tuple(replace(line, name="") for line in network.lines)
    bare = replace(
        network.unfitted(), nodes=nodes, lines=lines, water=(), title="", credit="", look=rosenzu.Look(line_width=2)
    )
    return rosenzu.render(bare, legend=False)


def write_panels(name: str, columns: int, panels: list[tuple[str, str]]) -> None:
    """Set captioned SVG pictures side by side in one PNG."""
    width = WIDTH // columns
    height, parts = round(0.72 * width), []
    for number, (caption, svg) in enumerate(panels):
        x, y = number % columns * width, number // columns * (height + CAPTION)
        data = base64.b64encode(bytes(resvg_py.svg_to_bytes(svg_string=svg, width=2 * width, dpi=96))).decode()
        parts.append(
            f'<text x="{x + 12}" y="{y + 24}" font-family="Liberation Sans, Arial" font-size="17">{caption}</text>'
        )
        box = f'x="{x + 6}" y="{y + CAPTION}" width="{width - 12}" height="{height - 6}"'
        parts.append(f'<image {box} href="data:image/png;base64,{data}"/>')
    size = f'width="{WIDTH}" height="{-(-len(panels) // columns) * (height + CAPTION)}"'
    sheet = f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(parts)}</svg>'
    (PICTURES / f"{name}.png").write_bytes(bytes(resvg_py.svg_to_bytes(svg_string=sheet, background="white")))


def write_maps() -> None:
    singapore, munich, maps = example("singapore"), example("munich"), list[Network]()
    after = rosenzu.render(rosenzu.draw(singapore), outlines=True)
    write_panels("before-and-after", 2, [("Station coordinates", unlettered(singapore)), ("rosenzu draw", after)])
    looks = (
        rosenzu.draw(rosenzu.with_preset(replace(munich, look=rosenzu.Look(zones=False)), name), sheet="auto-landscape")
        for name in PRESETS
    )
    write_panels(
        "looks", 2, [(name, rosenzu.render(one, outlines=True, credit="")) for name, one in zip(PRESETS, looks)]
    )

    plain = replace(rosenzu.with_preset(munich, "standard"), water=(), look=rosenzu.Look(zones=False))
    fitted = rosenzu.draw(plain, monitor=rosenzu.Monitor(on_map=maps.append))
    valid = [one for one in maps if not one.fit][-1]
    stages = [
        ("1: the skeleton", unlettered(plain, joints_only=True)),
        ("2 and 3: shapes and lengths", unlettered(valid, joints_only=True)),
        ("4: the stations", unlettered(valid)),
        ("5: the fit", rosenzu.render(fitted, outlines=True)),
    ]
    write_panels("stages", 2, stages)

    steps = list[rosenzu.Stage]()
    rosenzu.improve(example("osaka-draft"), method="paper", monitor=rosenzu.Monitor(on_stage=steps.append))
    captions = {"input": "The input", "thinned": "1: thinned", "solve": "2: solved", "respaced": "4: respaced"}
    repaired = (step.kind == "solve" and not step.collisions for step in steps)
    write_panels(
        "paper-stages",
        3,
        [("3: repaired" if done else captions[s.kind], unlettered(s.network)) for s, done in zip(steps, repaired)],
    )


def write_screenshot() -> None:
    sys.path.insert(0, str(ROOT / "tests"))
    from support.chromium import chromium
    from support.site import serving
    from support.visit import visiting

    with chromium() as browser, serving() as site, visiting(browser, site) as visit:
        visit.go().open(ROOT / "examples/munich.json").press("Dismiss").panel("style")
        visit.page.wait_for_load_state("networkidle")
        visit.page.screenshot(path=PICTURES / "page.png")


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    write_maps()
    write_screenshot()
