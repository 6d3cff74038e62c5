"""Runs the manual's examples: every `python` block, and every `rosenzu` line of an `sh` block, in order.

Each page gets an empty folder beside `examples/`. A block whose fence names a file, as in "```csv stops.csv", is saved.
"""

import re
import shlex
from pathlib import Path

import pytest

import rosenzu
from rosenzu import cli
from support import surface

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*) *(\S*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def text_of(page):
    return page.read_text(encoding="utf-8")


def commands(language, code):
    lines = code.replace("\\\n", " ").splitlines() if language in ("sh", "bash") else ()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("rosenzu ")]


def has_examples(page):
    return any(language == "python" or commands(language, code) for language, _, code in BLOCK.findall(text_of(page)))


@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for language, file, code in BLOCK.findall(text_of(page)):
        if file:
            Path(file).write_text(code, encoding="utf-8")
        if language == "python":
            exec(compile(code, page.name, "exec"), namespace)
        for arguments in commands(language, code):
            assert cli.main(arguments) == 0, arguments


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", text_of(page))):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_reference_covers_every_flag_and_public_name():
    flags = {line.split()[0] for lines in surface.flags().values() for line in lines if line.startswith("-")}
    reference = text_of(ROOT / "docs/reference.md")
    assert [name for name in [*flags, *rosenzu.__all__, *rosenzu.edits.__all__] if f"`{name}" not in reference] == []
