// Pan, zoom and search for an exported web page.

const svg = document.querySelector("svg");
const field = document.querySelector("input");
const view = svg.viewBox.baseVal;
const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
const pointers = new Map();
const ring = svg.appendChild(document.createElementNS(svg.namespaceURI, "circle"));
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const toMap = (x, y) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM().inverse());
const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|\s/g, "")
    .toLowerCase();
const names = [...svg.querySelectorAll("text[data-station]")].sort(
  (a, b) => a.textContent.length - b.textContent.length,
);

function panBy(dx, dy) {
  const { a: scale } = svg.getScreenCTM();
  Object.assign(view, { x: view.x - dx / scale, y: view.y - dy / scale });
}

function zoomBy(wanted, x = innerWidth / 2, y = innerHeight / 2) {
  const factor = Math.min(Math.max(wanted, view.width / whole.width / 2), (100 * view.width) / whole.width);
  const fixed = toMap(x, y);
  Object.assign(view, {
    x: fixed.x + (view.x - fixed.x) / factor,
    y: fixed.y + (view.y - fixed.y) / factor,
    width: view.width / factor,
    height: view.height / factor,
  });
}

function show(query) {
  const name = query && names.find((text) => folded(text.textContent).includes(folded(query)));
  if (!name) return;
  const em = Number(name.getAttribute("font-size"));
  zoomBy(Math.max(1, 16 / em / svg.getScreenCTM().a));
  const marker = [...svg.querySelectorAll("[data-node]")].find(({ dataset }) => dataset.node === name.dataset.station);
  const { x, y, width, height } = marker.getBoundingClientRect();
  const centre = toMap(x + width / 2, y + height / 2);
  const look = { cx: centre.x, cy: centre.y, r: 1.2 * em, fill: "none", stroke: "#3b78ff", "stroke-width": em / 5 };
  for (const [property, value] of Object.entries(look)) ring.setAttribute(property, value);
  Object.assign(view, { x: centre.x - view.width / 2, y: centre.y - view.height / 2 });
}

svg.onpointerdown = (event) => {
  svg.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, event);
};
svg.onpointerup = svg.onpointercancel = (event) => pointers.delete(event.pointerId);
svg.onpointermove = (event) => {
  const last = pointers.get(event.pointerId);
  if (!last) return;
  pointers.set(event.pointerId, event);
  const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
  const gap = ({ x, y }) => Math.hypot(x - other.x, y - other.y) || 1;
  if (other) zoomBy(gap(event) / gap(last), (event.x + other.x) / 2, (event.y + other.y) / 2);
  panBy((event.x - last.x) / pointers.size, (event.y - last.y) / pointers.size);
};
svg.onwheel = (event) => {
  event.preventDefault();
  zoomBy(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 300, 0.4)), event.x, event.y);
};
addEventListener("keydown", ({ key, target }) => {
  if (target !== field && ARROWS[key]) panBy(80 * ARROWS[key][0], 80 * ARROWS[key][1]);
});

const [zoomOut, zoomIn, fit] = document.querySelectorAll("button");
zoomOut.onclick = () => zoomBy(1 / 1.4);
zoomIn.onclick = () => zoomBy(1.4);
fit.onclick = () => Object.assign(view, whole);
field.onchange = () => show(field.value);
field.form.onsubmit = (event) => {
  event.preventDefault();
  show(field.value);
};
for (const name of names) field.list.append(new Option(name.textContent));
