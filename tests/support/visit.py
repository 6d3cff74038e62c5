"""One browser tab on the page, with the steps that tests and benchmarks take as a user would."""

import base64
import json
import zlib
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

PATIENCE_MS = 90_000
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}

expect.set_options(timeout=PATIENCE_MS)


class Visit:
    def __init__(self, context, site):
        self.site, self.context = site, context
        self.page = context.new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.errors, self.requests = [], []
        self.page.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        context.on("request", lambda request: self.requests.append(request.url))

    def faults(self):
        """Console errors, and requests that left the site, since the last call."""
        found = self.errors + [url for url in self.requests if not url.startswith((self.site.url, "blob:", "data:"))]
        self.errors.clear()
        self.requests.clear()
        return found

    def go(self, address="", state="ready", edit=True):
        self.page.goto(address if address.startswith("http") else self.site.url + address)
        return self._arrive(state, edit)

    def _arrive(self, state, edit):
        """A link opens for reading. Most tests go on to the editor."""
        self.settle(state)
        return self.press("Edit a copy") if edit and state == "ready" and self.button("Edit a copy").count() else self

    def go_to_other_page(self, html=""):
        """Show a page of the same origin that is not Rosenzu."""
        body = f'<link rel="icon" href="data:,">{html}'
        self.page.route("**/other.html", lambda route: route.fulfill(content_type="text/html", body=body))
        return self.go("other.html", state=None)

    def follow(self, fragment, state="ready", edit=True):
        """Put another link in the address bar of the loaded page."""
        change = "hash => new Promise(done => { onhashchange = () => done(); location.hash = hash; })"
        self.page.evaluate(change, fragment)
        return self._arrive(state, edit)

    def reload(self, state="ready"):
        self.page.reload()
        return self.settle(state)

    def settle(self, state="ready"):
        """Wait until the page is idle, and require the given state."""
        if state:
            self.page.wait_for_selector("body[data-state=ready], body[data-state=error]")
            assert self.state == state, self.page.locator(".status").inner_text()
        return self

    @property
    def state(self):
        return self.page.get_attribute("body", "data-state")

    @property
    def alert(self):
        return self.page.get_by_role("alert").inner_text()

    @property
    def address(self):
        return self.page.evaluate("location.href")

    @property
    def map(self):
        """The current map in the native format, read from the address."""
        return decode_link(self.address.partition("#")[2])

    @property
    def svg(self):
        return self.page.locator("#map svg").evaluate("svg => svg.outerHTML")

    @property
    def names(self):
        return self.page.locator("#map text[data-station]").all_text_contents()

    def node(self, id):
        return next(node for node in self.map["nodes"] if node["id"] == id)

    def open(self, *files, state="ready"):
        """Open paths, or (name, content) pairs, through the first file input."""
        self.page.locator("input[type=file]").first.set_input_files([payload(file) for file in files])
        return self.settle(state)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name, state="ready"):
        self.button(name).click()
        return self.settle(state)

    def choose(self, name, state="ready"):
        self.page.get_by_role("radio", name=name, exact=True).click()
        return self.settle(state)

    def type(self, label, text, state="ready"):
        field = self.page.get_by_role("textbox", name=label, exact=True)
        field.fill(text)
        field.press("Enter")
        return self.settle(state)

    def key(self, keys, state="ready"):
        self.page.keyboard.press(keys)
        return self.settle(state)

    def from_menu(self, name):
        self.button("Menu").click()
        self.page.locator("#menu").get_by_role("button", name=name).click()

    def panel(self, name):
        tab = self.page.locator(f"#show-{name}")
        if tab.get_attribute("aria-expanded") == "false":
            tab.click()
        self.next_frames()
        return self.page.locator(".panel")

    def next_frames(self):
        self.page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def where(self, id):
        """The middle of a station's marker in the window."""
        self.next_frames()
        box = self.page.locator(f"#map [data-node={json.dumps(id, ensure_ascii=False)}]").bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def select(self, *ids):
        """Select stations through the search box, which works wherever they are."""
        self.page.locator("#viewport").focus()
        if self.page.locator(".inspector").count():
            self.page.locator(".inspector").get_by_role("button", name="Close").click()
        for number, id in enumerate(ids):
            if number == 1:
                self.button("Select more").click()
            self.page.get_by_role("combobox", name="Find a station").fill(self.node(id)["name"])
            self.page.keyboard.press("Enter")
        return self

    def drag(self, start, end, state="ready"):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()
        return self.settle(state)

    def export(self, tile):
        self.button("Export").click()
        with self.page.expect_download() as download:
            self.page.get_by_role("dialog").get_by_role("button", name=tile).click()
        self.settle()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def payload(file):
    name, content = file if isinstance(file, tuple) else (file.name, file.read_bytes())
    if isinstance(content, dict):
        content = json.dumps(content)
    return {"name": name, "mimeType": "", "buffer": content.encode() if isinstance(content, str) else content}


@contextmanager
def visiting(browser, site, **options):
    """A visit in a fresh profile. It has no service worker unless `service_workers="allow"`."""
    with browser.new_context(**{**DESKTOP, "locale": "en-GB", "service_workers": "block", **options}) as context:
        yield Visit(context, site)


def decode_link(fragment):
    """Read a version 1 link from its description in docs/page.md, sharing no code with the page."""
    data = json.loads(zlib.decompress(base64.urlsafe_b64decode(fragment.partition(".")[0].removeprefix("v1=") + "==")))

    def rows(columns):
        return [{key: cell for key, cell in zip(columns, row) if cell is not None} for row in zip(*columns.values())]

    nodes = [{**node, "name": node["id"]} if node.get("name") == 0 else node for node in rows(data["nodes"])]
    edges = [{**edge, "from": nodes[edge["from"]]["id"], "to": nodes[edge["to"]]["id"]} for edge in rows(data["edges"])]
    return {**data, "nodes": nodes, "edges": edges}


def link_to(data):
    """The fragment of a version 1 link to a map in the native format."""

    def columns(rows):
        return {key: [row.get(key) for row in rows] for key in dict.fromkeys(key for row in rows for key in row)}

    index = {node["id"]: number for number, node in enumerate(data["nodes"])}
    edges = [{**edge, "from": index[edge["from"]], "to": index[edge["to"]]} for edge in data["edges"]]
    return link_holding({**data, "nodes": columns(data["nodes"]), "edges": columns(edges)})


def link_holding(content):
    """The fragment of a version 1 link around any packed data or bytes."""
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return "#v1=" + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")
