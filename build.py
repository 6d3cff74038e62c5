"""Build, serve, test or benchmark Rosenzu, installing what is missing. Needs Python 3.11+ and Node 20+."""

from __future__ import annotations

import argparse
import contextlib
import functools
import hashlib
import http.server
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
DIST = ROOT / "dist"
DEFAULT_PORT = 8000
HEADLESS_SHELL = "chromium-headless-shell"  # it opens a tab with far less work than the whole browser
CHROMIUM_NAMES = (HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
# What the tests that look at drawn maps need besides a browser.
DEBIAN_PACKAGES = ("librsvg2-bin", "poppler-utils", "fonts-liberation", "fonts-noto-core", "fonts-noto-cjk")


def run(program: str | Path, *arguments: str | Path, cwd: Path = ROOT) -> None:
    found = shutil.which(str(program))
    if not found:
        sys.exit(f"{program} was not found. Rosenzu needs Python 3.11+ and Node 20+.")
    subprocess.run([found, *arguments], cwd=cwd, check=True)


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def when_changed(stamp: Path, inputs: Iterable[str], step: Callable[[], None], setting: str = "") -> None:
    """Run `step` unless it last succeeded with the same input files, folders and setting."""
    digest = hashlib.sha256(setting.encode())
    for name in inputs:
        for path in sorted([ROOT / name, *(ROOT / name).rglob("*")]):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(ROOT).as_posix().encode() + path.read_bytes())
    if not stamp.is_file() or stamp.read_text() != digest.hexdigest():
        step()
        stamp.write_text(digest.hexdigest())


def side_by_side(*steps: Callable[[], None]) -> None:
    with ThreadPoolExecutor() as pool:
        for running in [pool.submit(step) for step in steps]:
            running.result()


def install_python_packages(*, dev: bool) -> None:
    if not PYTHON.exists():
        run(sys.executable, "-m", "venv", VENV)
    target, stamp = (".[dev,site]", ".dev-stamp") if dev else (".[site]", ".stamp")
    pip = functools.partial(run, PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", target)
    when_changed(VENV / stamp, ["pyproject.toml"], pip)
    if dev:  # which includes the plain install
        shutil.copy(VENV / stamp, VENV / ".stamp")


def install_node_packages() -> None:
    when_changed(ROOT / "node_modules/.stamp", ["package-lock.json"], lambda: run("npm", "ci"))


def find_chromium() -> str | None:
    """Return the browser named by ROSENZU_CHROMIUM or found on PATH."""
    return os.environ.get("ROSENZU_CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)


def install_debian_packages() -> None:
    """Only when run as root there, as in a container."""
    if Path("/etc/debian_version").exists() and os.geteuid() == 0:
        missing = [name for name in DEBIAN_PACKAGES if "ok installed" not in output_of("dpkg-query", "-s", name)]
        # Ubuntu's chromium package is only a pointer to a snap.
        wants_chromium = not find_chromium() and "ID=debian" in Path("/etc/os-release").read_text()
        if missing or wants_chromium:
            os.environ["DEBIAN_FRONTEND"] = "noninteractive"
            run("apt-get", "update", "-qq")
            if wants_chromium:
                missing.append(HEADLESS_SHELL if output_of("apt-cache", "show", HEADLESS_SHELL) else "chromium")
            run("apt-get", "install", "-qq", "--no-install-recommends", *missing)


def install(*, dev: bool) -> None:
    steps = functools.partial(install_python_packages, dev=dev), install_node_packages
    side_by_side(*steps, *[install_debian_packages] * dev)
    if dev:
        if not find_chromium():
            run(PYTHON, "-m", "playwright", "install", "chromium")
        run(PYTHON, "-m", "compileall", "-q", "py")  # as pip does: the command is started hundreds of times


def build_site() -> None:
    def build() -> None:
        run("node", "web/build/engine.mjs", PYTHON)
        run("node", "web/build/site.mjs")

    inputs = ["web", "py/rosenzu", "examples", "package-lock.json", "pyproject.toml", "LICENSE"]
    when_changed(DIST / ".stamp", inputs, build, os.environ.get("ROSENZU_OVERPASS", ""))


class SiteHandler(http.server.SimpleHTTPRequestHandler):
    # Some systems' own tables lack these, and browsers refuse modules of another type.
    extensions_map = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """Keep the address the last thing on the screen."""


def serve(port: int | None) -> None:
    def listen(number: int) -> http.server.ThreadingHTTPServer:
        return http.server.ThreadingHTTPServer(("127.0.0.1", number), functools.partial(SiteHandler, directory=DIST))

    try:
        server = listen(DEFAULT_PORT if port is None else port)
    except OSError as error:
        if port is not None:
            sys.exit(f"Cannot serve on port {port}: {error.strerror}")
        server = listen(0)
    print(f"Rosenzu is at http://127.0.0.1:{server.server_port}/", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


def check() -> None:
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy")
    run(PYTHON.with_name("lint-imports"), "--no-logo")
    run("npm", "run", "--silent", "check")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Without a command, write the site to dist/.")
    commands = parser.add_subparsers(dest="command")
    serving = commands.add_parser("serve", help="build the site and serve it on loopback")
    serving.add_argument("--port", type=int, help=f"default: {DEFAULT_PORT}, or any free port if that is taken")
    commands.add_parser("test", add_help=False, help="run lint, types and tests; further arguments go to pytest")
    commands.add_parser("bench", add_help=False, help="run the benchmark; `bench --help` lists its arguments")
    options, rest = parser.parse_known_args()
    dev = options.command in ("test", "bench")
    if rest and not dev:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")

    install(dev=dev)
    side_by_side(build_site, *[check] * (options.command == "test"))
    if options.command == "test":
        run(PYTHON, "-m", "pytest", "-n", "2", "--dist", "loadfile", "--no-loadscope-reorder", *rest)
    elif options.command == "bench":
        run(PYTHON, ROOT / "tests/bench/run.py", *rest, cwd=Path.cwd())
    elif options.command == "serve":
        serve(options.port)
    else:
        print(f"The site is in {DIST}")


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as failure:
        sys.exit(failure.returncode)
