// The report: an overview, or one scenario's trace beside the list of verdicts. The fragment is
// #?FILTER for the first, and #NAME or #NAME/ROW for the second.
"use strict";
/* global html, fill, byId, onKeys, span, verdictBadge, outcomeCounts, callSections, addHelp */
/* global decidingCheck, fragmentOf, runFacts, readReport, Overview, Viewer */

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

/** @type {(result: Result, report: ReportData) => Child} */
function resultHeading(result, report) {
  const file = (ending) =>
    html("a", {href: `./${encodeURIComponent(result.name)}.${ending}`}, `${result.name}.${ending}`);
  return [
    html("div", {class: "line"},
      verdictBadge(result.verdict),
      html("h1", {}, `${result.scenario} `, html("span", {}, result.title)),
      outcomeCounts(result.checks),
      html("span", {class: "facts muted"},
        `${span(result.duration)} · ${result.capture ?? `seed ${result.seed}`}` +
          (result.speed > 1 ? ` · speed ${result.speed}` : ""),
        !report.served && [" · ", file("pcapng")])),
    html("p", {class: "reason"}, result.reason),
    result.ues?.length > 0 &&
      html("p", {class: "reason muted"}, result.ues.map(ueCount).join(" · ")),
    report.results.length === 1 && runFacts(report),
  ];
}

class Report {
  /** @param {ReportData} report It has at least one result. */
  constructor(report) {
    const {results} = report;
    this.report = report;
    this.results = results;
    this.links = results.map(resultLink);
    this.calls = html("div", {class: "scrolls", tabindex: 0});
    this.log = html("div", {class: "scrolls", tabindex: 0});
    this.viewer = new Viewer(byId("viewer"), {
      panels: [["Calls", this.calls], ...(report.served ? [] : [["UE log", this.log]])],
      onSelect: (row) => history.replaceState(null, "", fragmentOf(this.result, row.key)),
      served: report.served,
    });
    if (results.length > 1) {
      this.overview = new Overview(byId("overview"), report,
        () => history.replaceState(null, "", this.overviewFragment));
    }
    fill(byId("results"), this.links);
    this.showTotals();
    addHelp(byId("bar"), this.overview ? [
      ["] [", "The next or previous scenario"],
      ["o", "The overview"],
      ["f", "In the overview: only what failed"],
    ] : []);
    onKeys(document, {"]": () => this.turn(1), "[": () => this.turn(-1)});
    onKeys(document, {o: () => byId("back").click()}, byId("back"));
    addEventListener("hashchange", () => this.followFragment());
    this.followFragment();
  }

  showTotals() {
    const totals = ["FAIL", "INCONC", "PASS", "PENDING"]
      .map((verdict) => [verdict, this.results.filter((each) => each.verdict === verdict).length])
      .filter(([, count]) => count > 0);
    fill(byId("totals"), totals.map(([verdict, count]) =>
      html("span", {}, `${count} `, verdictBadge(verdict))));
    const summary = totals.map(([verdict, count]) => `${count} ${verdict}`);
    document.title = `fakeims: ${summary.join(", ")}`;
  }

  /** @returns {string} */
  get overviewFragment() {
    const query = this.overview?.query;
    return query ? `#?${query}` : "#";
  }

  /** @param {1|-1} by Among the scenarios that the overview's filter lets through. */
  turn(by) {
    const current = byId("scenario").hidden ? undefined : this.result;
    const shown = new Set(this.overview?.shown).add(current);
    const results = this.results.filter((each) => shown.has(each));
    const next = results[results.indexOf(current) + by];
    if (next) location.hash = fragmentOf(next);
  }

  followFragment() {
    const {overview, results} = this;
    const [fragment, key] = location.hash.split("/");
    const named = results.find((each) => fragmentOf(each) === fragment);
    const showsOverview = overview !== undefined && !named;
    byId("overview").hidden = !showsOverview;
    byId("scenario").hidden = showsOverview;
    byId("back").hidden = showsOverview || !overview;
    byId("back").href = this.overviewFragment;
    if (showsOverview) {
      overview.query = location.hash.startsWith("#?") ? location.hash.slice(2) : "";
      overview.focus(this.result);
    } else {
      this.show(named || results[0], named && key);
    }
  }

  /**
   * @param {Result} result
   * @param {string} [key] The row to select, in place of the one that explains the verdict.
   */
  show(result, key) {
    this.result = result;
    const shown = new Set(this.overview?.shown).add(result);
    this.links.forEach((link, index) => {
      link.hidden = !shown.has(this.results[index]);
      link.setAttribute("aria-current", this.results[index] === result);
      if (this.results[index] === result) link.scrollIntoView({block: "nearest"});
    });
    fill(byId("heading"), resultHeading(result, this.report));
    fill(this.calls, callSections(result.calls));
    fill(this.log, html("pre", {class: "raw"}, result.ue_log || "The UE printed nothing."));

    const {viewer} = this;
    viewer.select(undefined);
    viewer.ladder.setRows([]);
    viewer.update(result.trace, result);
    viewer.select(viewer.rowAt(key) || this.openingRow(), true);
    viewer.focus();
  }

  /** @returns {Row|undefined} The failure, where the run stopped, or the body's first message. */
  openingRow() {
    const {result, viewer} = this;
    const check = decidingCheck(result);
    if (check) return viewer.rowOf(check);
    const rows = viewer.ladder.rows.filter((row) => row.kind !== "lack");
    if (result.verdict !== "PASS") {
      return rows.find((row) => row.kind === "trouble") || rows[rows.length - 1];
    }
    return rows.find((row) => row.wire && row.checks.some((each) => !each.preamble));
  }
}

/** @param {Skipped[]} skipped */
function showSkipped(skipped) {
  byId("totals").append(html("span", {class: "muted"}, `${skipped.length} skipped`));
  byId("results").append(...skipped.map(({scenario, title, reason}) =>
    html("div", {class: "skipped muted", title},
      html("b", {}, scenario), html("div", {}, `Skipped: ${reason}`))));
}

function startReport() {
  const report = readReport(byId("data").textContent);
  const {results, skipped} = report;
  if (results.length > 0) {
    new Report(report);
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
