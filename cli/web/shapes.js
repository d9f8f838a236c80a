// Draws one row of a ladder.
"use strict";
/* global svg, OUTCOMES, clock, plural, elementName, isProblem, endsOf, lackTitle */
/* exported GUTTER, rowHeight, rowTitle, drawRow, fitted, LABEL_FONT */

/** @typedef {{width: number, columns: Map<string, number>}} Layout Each lifeline's x. */

/** Where the time ends, the step begins, the windows' lanes begin, and the UE's lifeline is. */
const GUTTER = {time: 66, step: 76, lanes: 152, ue: 180};

/** As in ladder.css. */
const LABEL_FONT = "600 12px system-ui, sans-serif";
const DETAIL_FONT = "12px system-ui, sans-serif";
const ruler = document.createElement("canvas").getContext("2d");

/** @type {(text: string, font: string) => number} */
function widthOf(text, font) {
  ruler.font = font;
  return ruler.measureText(text).width;
}

/** @type {(text: string, font: string, room: number) => string} Cuts a text to fit. */
function fitted(text, font, room) {
  let cut = text.slice(0, 400);
  if (cut === text && widthOf(text, font) <= room) return text;
  while (cut && widthOf(`${cut}…`, font) > room) cut = cut.slice(0, Math.floor(cut.length * 0.96));
  return cut && `${cut}…`;
}

/** @type {(row: Row) => number} */
function rowHeight(row) {
  if (row.kind === "wire" || row.kind === "samples") return 41;
  return row.kind === "finding" && row.outcome !== "not-observed" ? 32 : 24;
}

/** @type {(row: Row) => [string, string]} What a row says: in bold, and after that. */
function rowTitle(row) {
  const {event, timer, checks} = row;
  switch (row.kind) {
    case "wire":
    case "bus":
      return [event.message + (event.repeat ? " (again)" : ""), event.text];
    case "samples":
      return [event.message, `${plural(row.count, "more sample")} ${event.text}`];
    case "order":
      return [`${event.to === "ue" ? "User" : `Order to ${elementName(event.to)}`}:`, event.text];
    case "opens":
      return ["Window opens", timer.text];
    case "closes":
      return ["Window ends", timer.text];
    case "gap":
      return ["", `${plural(row.count, "event")} not kept`];
    case "earlier":
      return ["", plural(row.count, "earlier event")];
    case "lack": {
      const [lack, fate] = lackTitle(checks);
      return [`${OUTCOMES.get(row.outcome).sign} ${lack}`, fate];
    }
    case "finding":
      return [`${OUTCOMES.get(row.outcome).sign} ${checks[0].message}`, checks[0].actual];
    default:
      return [`${elementName(event.from)}:`, event.text];
  }
}

/**
 * A line of text that begins at `x`, or further left if it would not fit.
 * @param {[string, string]} title
 * @param {number} x
 * @param {number} y
 * @param {Layout} layout
 * @returns {{text: SVGElement, x: number, width: number}}
 */
function label([strong, weak], x, y, layout) {
  const right = layout.width - 14;
  const room = right - GUTTER.ue - 8;
  const name = fitted(strong, LABEL_FONT, room);
  const nameWidth = name ? widthOf(name, LABEL_FONT) + 6 : 0;
  const detail = fitted(weak, DETAIL_FONT, room - nameWidth);
  const width = nameWidth + widthOf(detail, DETAIL_FONT);
  const left = Math.min(x, right - width);
  const text = svg("text", {x: left, y},
    svg("tspan", {class: "name"}, name),
    svg("tspan", {class: "detail", dx: name ? 6 : 0}, detail));
  return {text, x: left, width};
}

/** @type {(row: Row) => string} The UE, the bearer and the security association. */
function carriage({event, bearer, ue}) {
  const sa = event.sa ? `SA ${event.sa}` : event.protocol === "sip" && "no SA";
  return [
    ue?.name,
    ![undefined, "sip", event.message.toLowerCase()].includes(event.protocol) &&
      event.protocol.toUpperCase(),
    event.cell && event.cell.toUpperCase(),
    bearer && `${bearer} bearer`,
    sa,
    event.spi !== undefined && "ESP",
    event.malformed && "malformed",
  ].filter(Boolean).join(" · ");
}

/** @type {(row: Row, layout: Layout) => SVGElement[]} */
function drawArrow(row, layout) {
  const [from, to] = endsOf(row.event).map((end) =>
    (end === "ue" ? layout.columns.get(row.ue?.id) ?? GUTTER.ue : layout.columns.get(end)));
  const y = row.kind === "bus" ? 18 : 20;
  const back = to > from ? -8 : 8;
  const left = Math.min(from, to) + 12;
  const title = rowTitle(row);
  const problems = row.checks.filter(isProblem);
  if (row.kind === "bus") title[1] = "";
  if (problems.length > 0) {
    const ids = problems.filter((check) => check.outcome === row.outcome).map((check) => check.id);
    title[1] = `${OUTCOMES.get(row.outcome).sign} ${ids.join(", ")}`;
  }
  return [
    label(title, left, y - 6, layout).text,
    row.kind !== "bus" && svg("text", {class: "carriage", x: left, y: y + 12}, carriage(row)),
    svg("line", {class: "shaft", x1: from, x2: to + back, y1: y, y2: y}),
    svg("path", {class: "head", d: `M${to} ${y}l${back} -4v8z`}),
  ];
}

/** @type {(row: Row, layout: Layout) => SVGElement[]} A text in a box, on its element's line. */
function drawBox(row, layout) {
  const height = rowHeight(row);
  const owner = row.event ? row.event.from || row.event.to : "ue";
  const line = layout.columns.get(owner) || GUTTER.ue;
  const {text, x, width} = label(rowTitle(row), line + 12, height / 2 + 4, layout);
  const left = Math.min(x - 6, line - 4);
  const box = {class: "box", x: left, y: 3, width: x + width + 6 - left, height: height - 6, rx: 4};
  return [svg("rect", box), text];
}

/** @type {(row: Row) => string} */
function rowClasses({kind, event = {}, bearer, outcome}) {
  const circuit = ["utran", "geran"].includes(event.cell);
  return [
    "row",
    kind,
    {lack: "finding", earlier: "gap"}[kind],
    outcome && `is-${outcome}`,
    circuit ? "on-cs" : ["ims", "emergency"].includes(bearer) && `on-${bearer}`,
    event.sa && "protected",
    event.repeat && "repeat",
    event.behaviour && "behaviour",
  ].filter(Boolean).join(" ");
}

/**
 * @param {Row} row
 * @param {number} top
 * @param {Layout} layout
 * @param {boolean} sameTime Whether the row above has its time.
 * @returns {SVGElement}
 */
function drawRow(row, top, layout, sameTime) {
  const height = rowHeight(row);
  const y = height / 2 + 4;
  const isArrow = ["wire", "bus", "samples"].includes(row.kind);
  const time = row.time === undefined ? "" : clock(row.time);
  const route = isArrow && endsOf(row.event).map(elementName).join(" to ");
  const step = row.step && `step ${row.step}`;
  const spoken = [time, step, row.ue?.name, route, ...rowTitle(row), row.outcome];
  const attributes = {
    "id": `row-${row.key}`,
    "class": rowClasses(row),
    "role": "option",
    "aria-label": spoken.filter(Boolean).join(", "),
    "transform": `translate(0 ${top})`,
  };
  return svg("g", attributes,
    svg("rect", {class: "ground", x: 1, width: layout.width - 2, height}),
    svg("text", {class: sameTime ? "time same" : "time", x: GUTTER.time, y}, time),
    svg("text", {class: "step", x: GUTTER.step, y},
      fitted(row.step, LABEL_FONT, GUTTER.lanes - GUTTER.step)),
    isArrow ? drawArrow(row, layout) : drawBox(row, layout));
}
