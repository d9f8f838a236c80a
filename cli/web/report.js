// The report: a list of verdicts, and the chosen one's trace. The fragment is #NAME or #NAME/ROW.
"use strict";
/* global html, fill, byId, onKeys, span, verdictBadge, outcomeCounts, callSections, addHelp */
/* global Viewer */

/** @typedef {Judgement & {name: string, title: string, trace: TraceEvent[]}} Result */

/** @type {(result: Result) => Check|undefined} The failure that the verdict's reason names. */
function decidingCheck({checks}) {
  const failures = checks.filter((check) => check.outcome === "fail");
  return failures.find((check) => !check.preamble) || failures[0];
}

/** @type {(result: Result, key?: string) => string} */
const fragmentOf = (result, key) => `#${encodeURIComponent(result.name)}${key ? `/${key}` : ""}`;

/** @type {(result: Result) => HTMLElement} */
function resultLink(result) {
  const check = decidingCheck(result);
  const why = check ? check.id : result.verdict !== "PASS" && result.reason;
  return html("a", {href: fragmentOf(result), title: result.title},
    html("div", {class: "line"}, html("b", {}, result.name), verdictBadge(result.verdict)),
    html("div", {class: why ? "about" : "about muted"}, why || result.title),
    outcomeCounts(result.checks.filter((each) => each.outcome !== "fail")));
}

/** @type {(ue: {name: string, addresses: string[], messages: number, judged: number}) => string} */
const ueCount = ({name, addresses, messages, judged}) =>
  `${name || "UE"} at ${addresses.join(", ")}: ${judged} of ${messages} messages judged`;

/** @type {(result: Result) => Child} */
function resultHeading(result) {
  const file = (ending) =>
    html("a", {href: `./${encodeURIComponent(result.name)}.${ending}`}, `${result.name}.${ending}`);
  return [
    html("div", {class: "line"},
      verdictBadge(result.verdict),
      html("h1", {}, `${result.scenario} `, html("span", {}, result.title)),
      outcomeCounts(result.checks),
      html("span", {class: "facts muted"},
        `${span(result.duration)} · ${result.capture ?? `seed ${result.seed}`} · `,
        file("pcapng"))),
    html("p", {class: "reason"}, result.reason),
    result.ues?.length > 0 &&
      html("p", {class: "reason muted"}, result.ues.map(ueCount).join(" · ")),
  ];
}

class Report {
  /** @param {Result[]} results At least one. */
  constructor(results) {
    this.results = results;
    this.links = results.map(resultLink);
    this.calls = html("div", {class: "scrolls", tabindex: 0});
    this.log = html("div", {class: "scrolls", tabindex: 0});
    this.viewer = new Viewer(byId("viewer"), {
      panels: [["Calls", this.calls], ["UE log", this.log]],
      onSelect: (row) => history.replaceState(null, "", fragmentOf(this.result, row.key)),
    });
    fill(byId("results"), this.links);
    this.showTotals();
    addHelp(byId("bar"), [["] [", "The next or previous scenario"]]);
    onKeys(document, {"]": () => this.turn(1), "[": () => this.turn(-1)});
    addEventListener("hashchange", () => this.followFragment());
    this.followFragment();
  }

  showTotals() {
    const totals = ["FAIL", "INCONC", "PASS"]
      .map((verdict) => [verdict, this.results.filter((each) => each.verdict === verdict).length])
      .filter(([, count]) => count > 0);
    fill(byId("totals"), totals.map(([verdict, count]) =>
      html("span", {}, `${count} `, verdictBadge(verdict))));
    const summary = totals.map(([verdict, count]) => `${count} ${verdict}`);
    document.title = `fakeims: ${summary.join(", ")}`;
  }

  /** @param {1|-1} by */
  turn(by) {
    const next = this.results[this.results.indexOf(this.result) + by];
    if (next) location.hash = fragmentOf(next);
  }

  followFragment() {
    const [fragment, key] = location.hash.split("/");
    const first = (verdict) => this.results.find((each) => each.verdict === verdict);
    const named = this.results.find((each) => fragmentOf(each) === fragment);
    this.show(named || first("FAIL") || first("INCONC") || this.results[0], named && key);
  }

  /**
   * @param {Result} result
   * @param {string} [key] The row to select, in place of the one that explains the verdict.
   */
  show(result, key) {
    this.result = result;
    this.links.forEach((link, index) => {
      link.setAttribute("aria-current", this.results[index] === result);
      if (this.results[index] === result) link.scrollIntoView({block: "nearest"});
    });
    fill(byId("heading"), resultHeading(result));
    fill(this.calls, callSections(result.calls));
    fill(this.log, html("pre", {class: "raw"}, result.ue_log || "The UE printed nothing."));

    const {viewer} = this;
    viewer.select(undefined);
    viewer.ladder.setRows([]);
    viewer.update(result.trace, result);
    viewer.select(viewer.rows.find((row) => row.key === key) || this.openingRow(), true);
    viewer.focus();
  }

  /** @returns {Row|undefined} The failure, where the run stopped, or the body's first message. */
  openingRow() {
    const {result, viewer} = this;
    const check = decidingCheck(result);
    if (check) return viewer.rowOf(check);
    const {rows} = viewer;
    if (result.verdict !== "PASS") {
      return rows.find((row) => row.kind === "trouble") || rows[rows.length - 1];
    }
    return rows.find((row) => row.wire && row.checks.some((each) => !each.preamble));
  }
}

/** @param {{scenario: string, title: string, reason: string}[]} skipped */
function showSkipped(skipped) {
  byId("totals").append(html("span", {class: "muted"}, `${skipped.length} skipped`));
  byId("results").append(...skipped.map(({scenario, title, reason}) =>
    html("div", {class: "skipped muted", title},
      html("b", {}, scenario), html("div", {}, `Skipped: ${reason}`))));
}

function startReport() {
  const {results, skipped} = JSON.parse(byId("data").textContent);
  if (results.length > 0) {
    new Report(results);
  } else if (skipped.length > 0) {
    fill(byId("heading"), html("h1", {}, "No scenario applies to this UE"));
  } else {
    fill(byId("heading"),
      html("h1", {}, "The run has not finished"),
      html("p", {}, "It is still going on, or it was killed before it could write its verdicts."));
  }
  if (skipped.length > 0) showSkipped(skipped);
}

startReport();
