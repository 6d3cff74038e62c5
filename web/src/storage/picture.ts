/**
 * The engine's picture as data for a link: which shapes and texts, where, and in what colours.
 * A link is untrusted. Only the listed shapes and properties are painted, and each value must be of its kind.
 */

const SVG = "http://www.w3.org/2000/svg";
const MOST_SHAPES = 400_000;
const MOST_DEPTH = 8;
const LARGEST = 1e9;

const SHAPES = ["svg", "g", "path", "rect", "circle", "line", "text", "tspan", "title", "desc"];
const NUMBERS = /^[-\d.e ]*$/;
const COLOR = /^(#[0-9a-f]{6}|none)$/i;
const WORD = /^[a-zA-Z-]{1,20}$/;
/** Anything that XML can hold. */
const TEXT = /^[\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u;

const each = (names: string, kind: RegExp) => names.split(" ").map((name): [string, RegExp] => [name, kind]);

/** Links depend on this order, and on that of SHAPES: add only at the end. */
const PROPERTIES: [name: string, kind: RegExp][] = [
  ...each(
    "x y cx cy r rx x1 y1 x2 y2 font-size stroke-width stroke-dasharray rotate viewBox data-grid data-points",
    NUMBERS,
  ),
  ...each("width height", /^[\d.]+(mm)?$/),
  ...each("fill stroke", COLOR),
  ...each(
    "font-weight text-anchor direction unicode-bidi fill-rule stroke-linecap stroke-linejoin text-rendering",
    WORD,
  ),
  ...each("data-node data-station data-line data-badge data-side data-zone data-water data-icon", TEXT),
  ...each("data-code data-change data-legend data-arrow", TEXT),
  ["d", /^[-\d.e ,MLHVACSQTZ]*$/i],
  ["transform", /^( ?(translate|rotate|scale)\([-\d.e ]+\))+$/],
  ["font-family", /^[\w ,'-]{1,200}$/],
  [
    "id",
    /^(background|tracks|arrows|transfers|leaders|stations|badges|names|zones|water|(zone|water)-names|map-[a-z\d-]+)$/,
  ],
  ["role", /^img$/],
  ["xml:lang", /^(ja|ko)$/],
];
const PROPERTY_NUMBERS = new Map(PROPERTIES.map(([name], number) => [name, number]));

/** In columns, which compress best. Each shape is its kind, its number of children, and its properties' numbers. */
export interface Picture {
  shapes: number[][];
  /** For each property, its values in the order of the shapes. */
  values: string[][];
  /** One for each shape. */
  texts: string[];
}

export function pictureOf(root: Element): Picture {
  const picture: Picture = { shapes: [], values: PROPERTIES.map(() => []), texts: [] };
  for (const element of [root, ...root.querySelectorAll("*")]) {
    const shape = [SHAPES.indexOf(element.localName), element.childElementCount];
    for (const { name, value } of element.attributes) {
      const number = PROPERTY_NUMBERS.get(name);
      if (number === undefined) continue;
      shape.push(number);
      picture.values[number]?.push(value);
    }
    picture.shapes.push(shape);
    picture.texts.push(element.firstChild instanceof Text ? element.firstChild.data : "");
  }
  return picture;
}

const isModest = (value: string) =>
  (value.match(/[\d.]+(e-?\d+)?/gi) ?? []).every((number) => !(Number(number) > LARGEST));

/** Throws for anything that the engine would not have drawn. */
export function paint(data: unknown): Element {
  const { shapes, values, texts } = data as Picture;
  const taken = PROPERTIES.map(() => 0);
  let next = 0;
  function element(depth: number): Element {
    const [text, [kind = -1, children = 0, ...properties] = []] = [texts[next], shapes[next++]];
    const name = SHAPES[kind];
    if (typeof name !== "string" || (name === "svg") !== (depth === 0) || depth > MOST_DEPTH || next > MOST_SHAPES)
      throw new TypeError();
    const made = document.createElementNS(SVG, name);
    for (const number of properties) {
      const [[property, pattern] = ["", TEXT], index = 0] = [PROPERTIES[number], taken[number]];
      const value = values[number]?.[index];
      taken[number] = index + 1;
      if (
        !Number.isInteger(number) ||
        typeof value !== "string" ||
        !pattern.test(value) ||
        !(pattern === TEXT || pattern === COLOR || isModest(value))
      )
        throw new TypeError();
      made.setAttribute(property, value);
    }
    if (typeof text !== "string" || !TEXT.test(text)) throw new TypeError();
    if (text) made.append(text);
    for (let child = 0; child < children; child++) made.append(element(depth + 1));
    return made;
  }
  const root = element(0);
  const [width = 0, height = 0] = (root.getAttribute("viewBox") ?? "").split(" ").slice(2).map(Number);
  if (!(width >= 1 && height >= 1 && Number.parseFloat(root.getAttribute("data-grid") ?? "") > 1 / LARGEST))
    throw new TypeError();
  return root;
}
