"""The benchmark's figures from Chromium, with dist/ served on loopback. Times are in seconds and sizes in bytes."""

import gzip
import re
import statistics
from pathlib import Path

from support.chromium import BUILD, ROOT, chromium
from support.site import serving
from support.visit import visiting

REPEATS = 3

# Notes when things happen in the page, on the page's own clock.
STOPWATCH = """
const moments = (self.moments = {});
const note = (name) => (moments[name] ??= performance.now() / 1000);
const afterPaint = (name) => requestAnimationFrame(() => setTimeout(() => note(name)));
self.restart = () => { for (const name in moments) delete moments[name]; };
const ask = () => { restart(); note("asked"); };
for (const type of ["change", "pointerup"]) addEventListener(type, ask, true);
// The browser sends moves of its own as a page loads.
addEventListener("pointermove", (event) => event.buttons && ask(), true);
new PerformanceObserver((list) => {
  for (const task of list.getEntries()) moments.block = Math.max(moments.block ?? 0, task.duration / 1000);
}).observe({ type: "longtask" });
self.Worker = class extends Worker {
  postMessage(message, ...rest) {
    const action = JSON.parse(message.request).action;
    const listen = ({ data }) => {
      if (data.kind !== "answer") return;
      note(action);
      this.removeEventListener("message", listen);
    };
    this.addEventListener("message", listen);
    super.postMessage(message, ...rest);
  }
};
new MutationObserver((changes) => {
  for (const { target } of changes) {
    if (target.dataset.showing === "arriving") afterPaint("shown");
    if (target.closest(".sketch") || target.dataset.showing === "settled") afterPaint("sketched");
    if (target.dataset.state === "ready") note("ready");
  }
}).observe(document, { subtree: true, attributeFilter: ["data-state", "data-showing", "d"] });
"""

BARE_PYODIDE = """async () => {
  const script = `import { loadPyodide } from "${new URL("pyodide.mjs", location)}";
    await loadPyodide({ indexURL: "${new URL(".", location)}" });
    postMessage(0);`;
  const start = performance.now();
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
  await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
  return (performance.now() - start) / 1000;
}"""


def layouts(paths, repeats):
    """For each file in a fresh tab: time to the first valid map shown, the finished layout and the finished map."""
    with chromium() as browser, serving() as site:
        return [_medians([_layout(browser, site, Path(path)) for _ in range(repeats)]) for path in paths]


def figures(*, dragged, orthogonal):
    """The page's own figures: medians of three, but for the longest block and the memory."""
    with chromium() as browser, serving() as site, serving(ROOT / "node_modules/pyodide") as bare:
        starts = [{**_start(browser, site), "bare_pyodide": _bare_start(browser, bare)} for _ in range(REPEATS)]
        found = _medians(starts)
        found["download"] = sum(len(gzip.compress(file.read_bytes())) for file in first_visit_files())
        with visiting(browser, site) as visit:
            _watch(visit).open(Path(dragged))
            found["longest_block"] = _moments(visit).get("block", 0.0)  # browsers report only those over 50 ms
            found |= _reading(browser, site, visit.address) | _drags(visit)
        with visiting(browser, site) as visit:
            found |= _paper(_watch(visit), Path(orthogonal))
            found |= _fifty_solves(browser, visit, Path(orthogonal))
    return found


def _medians(runs):
    return {name: statistics.median(run[name] for run in runs) for name in runs[0]}


def _watch(visit):
    visit.page.add_init_script(STOPWATCH)
    return visit.go()


def _moments(visit):
    visit.next_frames()
    moments = visit.page.evaluate("moments")
    return {name: time if name == "block" else time - moments.get("asked", 0) for name, time in moments.items()}


def _layout(browser, site, path):
    with visiting(browser, site) as visit:
        visit.page.set_default_timeout(0)
        moments = _moments(_watch(visit).open(path))
        times = {"first": moments["shown"], "layout": moments["lay_out"], "total": moments["ready"]}
        return {**times, "memory": _tab_memory(browser, "VmHWM")}


def _start(browser, site):
    with visiting(browser, site) as visit:
        paint = "performance.getEntriesByName('first-contentful-paint')[0].startTime / 1000"
        return {"engine": _moments(_watch(visit))["ready"], "visible": visit.page.evaluate(paint)}


def _bare_start(browser, site):
    with visiting(browser, site) as visit:
        visit.go("package.json", state=None)
        return visit.page.evaluate(BARE_PYODIDE)


def first_visit_files():
    """What a first visit fetches, and the service worker keeps."""
    dist = BUILD["DIST"]
    kept = re.findall(r'"(assets/[^"]+)"', (dist / "offline.js").read_text())
    return [*(dist / url for url in kept), *(file for file in dist.iterdir() if file.is_file())]


def _drags(visit):
    """Drag nine stations, spread over the list of them, by about half a hop each."""
    stations = [node["id"] for node in visit.map["nodes"] if node.get("station", True)]
    previews, drags = [], []
    for id in stations[:: len(stations) // 9][:9]:
        visit.press("Fit the map")
        x, y = visit.where(id)
        visit.page.mouse.move(x, y)
        visit.page.mouse.down()
        for step in (5, 8, 11):
            visit.page.mouse.move(x + step, y + step / 2)
            previews.append(_moments(visit.settle())["sketched"])
        visit.page.mouse.up()
        drags.append(_moments(visit.settle())["ready"])
        visit.press("Undo")
    return {"preview": statistics.median(previews), "drag": statistics.median(drags), "slowest_drag": max(drags)}


def _reading(browser, site, address):
    """Open a link cold at 9 Mbit/s, from a host that compresses nothing."""
    with visiting(browser, site) as reader:
        session = reader.context.new_cdp_session(reader.page)
        session.send("Network.enable")
        conditions = {"offline": False, "latency": 40, "downloadThroughput": 9e6 / 8, "uploadThroughput": -1}
        session.send("Network.emulateNetworkConditions", conditions)
        reader.page.add_init_script(STOPWATCH)
        seconds = _moments(reader.go(address, edit=False))["ready"]
        size = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"
        lengths = len(address), len(address.partition(".p1=")[0])
        return {"link_seconds": seconds, "link_bytes": reader.page.evaluate(size), "link_lengths": lengths}


def _paper(visit, path):
    visit.panel("layout")
    visit.choose("Paper’s")
    runs = [_moments(visit.open(path)) for _ in range(REPEATS)]
    return {
        "paper": statistics.median(run["shown"] for run in runs),
        "paper_with_names": statistics.median(run["ready"] for run in runs),
    }


def _fifty_solves(browser, visit, path):
    visit.choose("Best")
    session, memory = visit.context.new_cdp_session(visit.page), {}
    for count in range(1, 51):
        visit.open(path)
        if count in (10, 50):
            session.send("HeapProfiler.collectGarbage")
            memory[f"memory_after_{count}"] = _tab_memory(browser, "VmRSS")
    return memory


def _tab_memory(browser, field):
    """Resident memory of the largest renderer, which holds the page and its worker. Linux only; 0 elsewhere."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    statuses = [Path(f"/proc/{process['id']}/status") for process in processes if process["type"] == "renderer"]
    lines = [line for status in statuses if status.exists() for line in status.read_text().splitlines()]
    return max((int(line.split()[1]) * 1024 for line in lines if line.startswith(field)), default=0)
