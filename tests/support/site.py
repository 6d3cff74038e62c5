"""Serves the built site on loopback as a plain static host would: under a sub-path, with no special headers."""

import functools
import http.server
import threading
from contextlib import contextmanager

from support.chromium import BUILD

SUB_PATH = "/some/where/"


class Site(http.server.ThreadingHTTPServer):
    """Tests change how it behaves through `gate`, `extra_headers` and `rewrite`."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), functools.partial(_Handler, directory=folder))
        self.url = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"
        self.gate = threading.Event()  # while it is closed, the engine's WebAssembly is held back
        self.gate.set()
        self.extra_headers = {}
        self.rewrite = None  # (path, content) -> other content, or None for a server error

    def handle_error(self, request, client_address):
        """Browsers drop connections when a page or a worker ends."""


class _Handler(http.server.SimpleHTTPRequestHandler):
    extensions_map = BUILD["SiteHandler"].extensions_map

    def do_GET(self):
        if not self.path.startswith(SUB_PATH):
            return self.send_error(404)
        path = self.path.removeprefix(SUB_PATH).partition("?")[0] or "index.html"
        if path.endswith(".wasm"):
            self.server.gate.wait(120)
        try:
            with open(self.translate_path(path), "rb") as file:
                content = file.read()
        except OSError:
            return self.send_error(404)
        if self.server.rewrite and (content := self.server.rewrite(path, content)) is None:
            return self.send_error(503)
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages does
        for name, value in self.server.extra_headers.items():
            self.send_header(name, value)
        self.end_headers()
        return self.wfile.write(content)

    def log_message(self, format, *args):
        pass


@contextmanager
def serving(folder=BUILD["DIST"]):
    with Site(folder) as site:
        threading.Thread(target=site.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield site
        finally:
            site.gate.set()
            site.shutdown()
