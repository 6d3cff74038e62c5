"""What the legend explains besides the lines."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple, get_args

from ..model.network import Icon, Line, Network

_WORDS = {
    "dashed": ("Planned or being built", "計画中・建設中"),
    "hollow": ("Other service", "他の種別の区間"),
    "thin": ("Limited service", "本数の少ない区間"),
    "thick": ("Frequent service", "本数の多い区間"),
    "solid": ("In service", "営業中の区間"),
    "arrow": ("One way only", "一方向のみ運行"),
    "walk": ("Change on foot", "徒歩連絡"),
    "code": ("Station code", "駅番号"),
    "zone": ("Fare zone", "運賃ゾーン"),
    "step-free": ("Step-free access", "段差なし"),
    "airport": ("Airport", "空港"),
    "rail": ("Rail services", "鉄道"),
    "bus": ("Buses", "バス"),
    "ferry": ("Ferries", "船"),
    "parking": ("Parking", "駐車場"),
}


class Key(NamedTuple):
    kind: Literal["line", "style", "arrow", "walk", "code", "zone", "icon"]
    value: str  # a line's id, a style, an icon or a sample code
    text: str


def keys_of(network: Network, lines: list[Line]) -> list[Key]:
    """Return a key for each sign that the map uses, in Japanese if its names are."""
    nodes, edges, look = network.nodes, network.edges, network.look
    styles = dict.fromkeys(style for edge in edges for _, style in edge.styles)
    styles |= {"dashed": None} if any(line.style == "dashed" for line in lines) else {}
    keys = [Key("style", style, style) for style in styles]
    keys += [Key("arrow", "", "arrow")] * any(edge.forward_only or edge.backward_only for edge in edges)
    code = next((code for node in nodes for _, code in node.codes), "A01" if look.codes == "inside" else "")
    keys += [Key("code", code[:5], "code")] * (bool(code) and look.codes != "none")
    keys += [Key("zone", "", "zone")] * (look.zones and any(node.zone for node in nodes))
    icons = {icon for node in nodes for icon in node.icons}
    keys += [Key("icon", icon, icon) for icon in get_args(Icon) if icon in icons]
    keys += [Key("walk", "", "walk")] * bool(keys and network.transfers)
    japanese = bool(keys) and any(re.search("[\u3041-\u30fa]", node.name) for node in nodes)
    return [key._replace(text=_WORDS[key.text][japanese]) for key in keys]
