// A scrolling ladder. It draws only the rows in sight, so a long trace costs no more than a short.
"use strict";
/* global html, svg, fill, ELEMENTS, GUTTER, elementName, countWhile, rowHeight, drawRow */
/* global endsOf, fitted, LABEL_FONT */
/* exported Ladder */

const HEAD_HEIGHT = 30;
const OVERSCAN = 300;
const MIN_COLUMN_GAP = 62;
const MAX_LANES = 4;
/** More UEs share one lifeline, and are told apart by the name under each arrow. */
const MAX_UE_COLUMNS = 4;
const UE_COLUMN_GAP = 104;

class Ladder {
  /** @param {(row: Row) => void} onPick Called for a click on a row. */
  constructor(onPick) {
    /** @type {Row[]} */
    this.rows = [];
    /** Each row's y, and then the height of all. */
    this.tops = [0];
    this.setColumns([], []);
    this.bands = [];
    this.selectedKey = "";
    this.onPick = onPick;
    this.head = svg("svg", {"class": "lifeline-names", "height": HEAD_HEIGHT, "aria-hidden": true});
    this.body = svg("svg", {
      role: "presentation",
      // Not click: a live ladder may be drawn anew between the press and the release.
      mousedown: (event) => this.pickAt(event.clientY),
    });
    this.element = html("div", {
      "class": "ladder",
      "tabindex": 0,
      "role": "listbox",
      "aria-label": "Ladder",
      "scroll": () => this.draw(),
    }, this.head, this.body);
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  /**
   * Gives a lifeline to each UE, and to each element that has a part in these rows.
   * @param {Row[]} rows
   * @param {Ue[]} ues None where there is only one.
   */
  setColumns(rows, ues) {
    const met = new Set(["pcscf", ...rows.flatMap(({event}) => (event ? endsOf(event) : []))]);
    this.elements = [...new Set([...ELEMENTS.keys(), ...met])]
      .filter((id) => id && id !== "ue" && met.has(id));
    const apart = ues.length > 0 && ues.length <= MAX_UE_COLUMNS;
    const shared = ["ue", ues.length > 0 ? `${ues.length} UEs` : "UE"];
    this.ues = new Map(apart ? ues.map(({id, short}) => [id, short]) : [shared]);
  }

  /** @param {Row[]} rows The row at the top stays in its place if it is among them. */
  setRows(rows) {
    const first = this.indexAt(this.element.scrollTop);
    const anchor = this.rows[first];
    const offset = this.element.scrollTop - this.tops[first];

    this.rows = rows;
    this.tops = [0];
    for (const row of rows) this.tops.push(this.height + rowHeight(row));
    this.bands = this.findBands();
    this.body.setAttribute("height", this.height + 8);

    const kept = anchor ? this.indexOf(anchor.key) : -1;
    const top = kept < 0 ? 0 : this.tops[kept] + offset;
    if (top !== this.element.scrollTop) this.element.scrollTop = top;
    this.draw();
  }

  /** @returns {number} */
  get height() {
    return this.tops[this.tops.length - 1];
  }

  /** @returns {number} The height that rows are seen in. */
  get sight() {
    return this.element.clientHeight - HEAD_HEIGHT;
  }

  /** @returns {boolean} */
  get atEnd() {
    return this.element.scrollTop + this.sight >= this.height;
  }

  /** @type {(key: string) => number} */
  indexOf(key) {
    return this.rows.findIndex((row) => row.key === key);
  }

  /** @type {(y: number) => number} */
  indexAt(y) {
    return Math.max(0, countWhile(this.tops, (top) => top <= y) - 1);
  }

  /** @param {number} clientY */
  pickAt(clientY) {
    const row = this.rows[this.indexAt(clientY - this.body.getBoundingClientRect().top)];
    if (row) this.onPick(row);
  }

  /**
   * @param {string} key Empty for no row.
   * @param {boolean} centre Whether to show the row with what led to it, or to scroll the least.
   */
  select(key, centre) {
    this.selectedKey = key;
    const index = this.indexOf(key);
    if (index >= 0) {
      const top = this.tops[index];
      const least = Math.max(this.element.scrollTop, this.tops[index + 1] - this.sight);
      this.element.scrollTop = centre ? top - this.sight * 0.6 : Math.min(top, least);
    }
    this.draw();
  }

  scrollToEnd() {
    this.element.scrollTop = this.height;
    this.draw();
  }

  /** @returns {{top: number, bottom: number, lane: number, outcome: string}[]} */
  findBands() {
    const bands = [];
    const lanes = [];
    this.rows.forEach(({kind, timer, outcome}, index) => {
      if (!timer) return;
      const middle = (this.tops[index] + this.tops[index + 1]) / 2;
      if (kind === "opens") {
        const free = lanes.indexOf(null);
        lanes[free < 0 ? lanes.length : free] = {timer, top: middle};
        return;
      }
      const lane = lanes.findIndex((open) => open && open.timer === timer);
      if (lane < 0) return;
      bands.push({top: lanes[lane].top, bottom: middle, lane: lane % MAX_LANES, outcome});
      lanes[lane] = null;
    });
    return bands;
  }

  /** @returns {Layout} Most arrows run between a UE and the P-CSCF, which get more room. */
  layout() {
    const margin = 40;
    const wide = 3;
    const shares = wide + this.elements.length - 1;
    const ues = [...this.ues.keys()].map((id, index) => [id, GUTTER.ue + index * UE_COLUMN_GAP]);
    const [, last] = ues[ues.length - 1];
    const gap = Math.max(MIN_COLUMN_GAP, (this.element.clientWidth - last - margin) / shares);
    const xOf = (index) => Math.round(last + (wide + index) * gap);
    return {
      width: Math.floor(last + shares * gap + margin),
      columns: new Map([...ues, ...this.elements.map((id, index) => [id, xOf(index)])]),
    };
  }

  draw() {
    const layout = this.layout();
    const columns = [...layout.columns];
    for (const part of [this.head, this.body]) part.setAttribute("width", layout.width);
    fill(this.head,
      svg("text", {class: "time", x: GUTTER.time, y: 19}, "time, s"),
      svg("text", {class: "caption", x: GUTTER.step, y: 19}, "step"),
      columns.map(([id, x]) => svg("text", {class: "element", x, y: 19},
        this.ues.has(id) ? fitted(this.ues.get(id), LABEL_FONT, UE_COLUMN_GAP) : elementName(id))));

    const first = this.indexAt(this.element.scrollTop - OVERSCAN);
    const end = this.indexAt(this.element.scrollTop + this.sight + OVERSCAN) + 1;
    const rows = this.rows.slice(first, end).map((row, offset) => {
      const above = this.rows[first + offset - 1];
      const sameTime = above !== undefined && above.time === row.time;
      const drawn = drawRow(row, this.tops[first + offset], layout, sameTime);
      drawn.setAttribute("aria-selected", row.key === this.selectedKey);
      return drawn;
    });
    const bands = this.bands.map(({top, bottom, lane, outcome}) => {
      const x = GUTTER.lanes + 4 + lane * 6;
      const d = `M${GUTTER.ue - 4} ${top}H${x}V${bottom}H${GUTTER.ue - 4}`;
      return svg("path", {class: `band is-${outcome || "pass"}`, d});
    });
    fill(this.body,
      columns.map(([, x]) => svg("line", {class: "lifeline", x1: x, x2: x, y2: this.height})),
      rows,
      bands);
    this.element.setAttribute("aria-activedescendant", `row-${this.selectedKey}`);
  }
}
