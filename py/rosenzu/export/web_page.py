"""One HTML file that holds a map, with pan, zoom and search, and fetches nothing."""

from __future__ import annotations

import base64
import hashlib
import html

from ..render.svg import Element
from ..resources import package_file

_STYLE = """
body{margin:0;height:100dvh;overflow:hidden;font:16px system-ui,sans-serif}
svg{width:100%;height:100%;touch-action:none;cursor:grab;user-select:none}
form{position:fixed;top:12px;left:12px;display:flex;gap:6px}
input,button{min-width:42px;height:42px;box-sizing:border-box;padding:0 12px;border:1px solid #8a93a3;border-radius:8px;
background:#fff;color:#1c2330;font:inherit}
input{width:min(260px,45vw)}
@media print{form{display:none}}
"""
_WORDS = {
    "en": ("Find a station", "Zoom out", "Zoom in", "Fit the map"),
    "ja": ("駅を検索", "縮小", "拡大", "全体を表示"),
}


def web_page_of(root: Element, paper: str) -> bytes:
    script = package_file(__package__, "viewer.js").decode()
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    language = "ja" if root.attribs.get("xml:lang") == "ja" else "en"
    search, *actions = _WORDS[language]
    buttons = (f'<button type="button" aria-label="{action}">{sign}</button>' for action, sign in zip(actions, "−+⛶"))
    return f"""<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; \
script-src 'sha256-{digest}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(root.elements[0].text or "")}</title>
<style>{_STYLE}body{{background:{paper}}}</style>
{root.tostring()}
<form><input list="station-names" placeholder="{search}" aria-label="{search}">{"".join(buttons)}</form>
<datalist id="station-names"></datalist>
<script type="module">{script}</script>
</html>
""".encode()
