// What both pages share: a ladder with its filter, the panels beside it, and the selection.
"use strict";
/* global html, fill, onKeys, whenChanged, isProblem, rowsOf, showRow, checkList */
/* global nameUes, Ladder, RowFilter, Tabs */
/* exported Viewer */

const ROWS_IN_A_PAGE = 12;

class Viewer {
  /**
   * @param {HTMLElement} parent
   * @param {Object} options
   * @param {[string, HTMLElement][]} options.panels Further panels, each with its name.
   * @param {Child} [options.controls] Further controls above the ladder.
   * @param {(row: Row) => void} options.onSelect Called when the user selects a row.
   * @param {boolean} [options.served] The trace is part of a server's, and may have several UEs.
   */
  constructor(parent, {panels, controls, onSelect, served = false}) {
    this.parent = parent;
    this.served = served;
    /** @type {Ue[]} */
    this.ues = [];
    /** @type {Row[]} Before the filter. */
    this.rows = [];
    /** @type {Check[]} */
    this.checks = [];
    this.onSelect = onSelect;
    this.ladder = new Ladder((row) => this.pick(row));
    this.filter = new RowFilter(() => {
      this.showRows();
      this.ladder.select(this.ladder.selectedKey, true);
    });

    const message = html("div", {class: "message"});
    const checks = html("div", {class: "scrolls"});
    const hint = html("p", {class: "muted"}, "Click a row, or press ↓, to see its message.");
    this.showRow = whenChanged((row) =>
      (row ? showRow(message, row, this.log) : fill(message, hint)));
    this.showChecks = whenChanged((all) =>
      fill(checks, checkList(all, (index) => this.pickCheck(this.checks[index]))));
    this.tabs = new Tabs([["Message", message], ["Checks", checks], ...panels]);
    this.next = html("button", {title: "Key n", click: () => this.seekProblem(1)}, "Next finding");

    fill(parent,
      html("section", {class: "trace"},
        html("div", {class: "toolbar"}, this.filter.controls, controls, this.next),
        this.ladder.element),
      this.tabs.element);
    this.select(undefined);
    this.bindKeys();
  }

  bindKeys() {
    const move = (by) => () => this.move(by);
    onKeys(this.ladder.element, {
      PageDown: move(ROWS_IN_A_PAGE),
      PageUp: move(-ROWS_IN_A_PAGE),
      Home: move(-Infinity),
      End: move(Infinity),
      ArrowDown: move(1),
      ArrowUp: move(-1),
    });
    onKeys(document, {
      "j": move(1),
      "k": move(-1),
      "n": () => this.seekProblem(1),
      "p": () => this.seekProblem(-1),
      "/": () => this.filter.search.focus(),
    }, this.parent);
    this.filter.search.addEventListener("keydown", ({key}) => {
      if (key === "Enter" || key === "Escape") this.focus();
    });
  }

  focus() {
    this.ladder.element.focus({preventScroll: true});
  }

  /**
   * Shows a trace, and keeps the selection.
   * @param {TraceEvent[]} trace
   * @param {Judgement} judgement
   */
  update(trace, judgement) {
    this.rows = rowsOf(trace, judgement, this.served);
    this.ues = this.served ? nameUes(this.rows) : [];
    this.filter.offer(this.rows, this.ues);
    this.checks = judgement.checks;
    this.log = judgement.ue_log;
    this.showRows();
    this.showChecks(this.checks);
    this.next.disabled = !this.rows.some(Viewer.hasProblem);
    const selected = this.ladder.rows[this.ladder.indexOf(this.ladder.selectedKey)];
    if (selected) this.showRow(selected);
  }

  showRows() {
    const rows = this.filter.withChosenHops(this.rows);
    this.ladder.setColumns(rows, this.ues);
    this.ladder.setRows(this.filter.apply(rows));
  }

  /** @type {(key?: string) => Row|undefined} The row with this key, or that stands for it. */
  rowAt(key) {
    const row = this.rows.find((each) => each.key === key);
    if (row?.kind === "bus" && row.wire?.peer) return this.rowAt(`e${row.wire.event}`);
    const check = /^c\d+$/.test(key) && this.checks[key.slice(1)];
    return row || (check ? this.rowOf(check) : undefined);
  }

  /** @type {(row: Row) => boolean} A window only repeats the check of another row. */
  static hasProblem(row) {
    return row.kind === "trouble" || (!row.timer && row.checks.some(isProblem));
  }

  /** @type {(check: Check) => Row|undefined} */
  rowOf(check) {
    const rows = this.rows.filter((row) => row.checks.includes(check));
    return rows.find((row) => !row.timer) || rows[0];
  }

  /**
   * @param {Row} [row] None clears the selection.
   * @param {boolean} [centre]
   */
  select(row, centre = false) {
    if (row && this.ladder.indexOf(row.key) < 0) {
      this.filter.reveal(row);
      this.showRows();
    }
    if (row) this.tabs.show(0);
    this.ladder.select(row ? row.key : "", centre);
    this.showRow(row || null);
  }

  /**
   * Selects on the user's behalf.
   * @param {Row} [row] None changes nothing.
   * @param {boolean} [centre]
   */
  pick(row, centre) {
    if (!row) return;
    this.select(row, centre);
    this.focus();
    this.onSelect(row);
  }

  /** @param {Check} check */
  pickCheck(check) {
    this.pick(this.rowOf(check), true);
  }

  /** @param {number} by Rows. With none selected, a step selects the first in sight. */
  move(by) {
    const {rows, selectedKey, element} = this.ladder;
    const current = this.ladder.indexOf(selectedKey);
    const starts = current < 0 && Number.isFinite(by);
    const index = starts ? this.ladder.indexAt(element.scrollTop) : current + by;
    this.pick(rows[Math.max(0, Math.min(rows.length - 1, index))]);
  }

  /**
   * What was not observed is visited only where there is nothing worse, which it would bury.
   * @param {1|-1} direction It goes round at either end.
   */
  seekProblem(direction) {
    const {rows, selectedKey} = this.ladder;
    const ordered = direction > 0 ? rows : [...rows].reverse();
    const next = ordered.findIndex((row) => row.key === selectedKey) + 1;
    const problems = [...ordered.slice(next), ...ordered.slice(0, next)].filter(Viewer.hasProblem);
    this.pick(problems.find((row) => row.outcome !== "not-observed") || problems[0], true);
  }
}
