"""Every message of the engine has its Japanese in the page's catalogue."""

import ast
import json
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CATALOGUE = json.loads((ROOT / "web/src/text/engine-ja.json").read_text(encoding="utf-8"))
SPEAKING = {"note", "warn", "note_each", "error", "InputError", "LimitError", "WishError"}


def messages():
    for path in (path for path in (ROOT / "py/rosenzu").rglob("*.py") if path.name != "cli.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and call.args and ast.unparse(call.func).split(".")[-1] in SPEAKING:
                parts = call.args[0].values if isinstance(call.args[0], ast.JoinedStr) else call.args[:1]
                yield "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in parts)


def test_every_message_is_translated():
    assert sorted({text for text in messages() if re.search("[a-z]{3}", text)} - CATALOGUE.keys()) == []


def test_translations_keep_every_value():
    assert [key for key, text in CATALOGUE.items() if len(re.findall(r"\{\d?\}", text)) != key.count("{}")] == []
