// The first view of a report with several scenarios: what went wrong, by check, and every verdict.
"use strict";
/* global html, fill, onKeys, span, plural, verdictBadge, outcomeCounts, lackTitle */
/* global decidingCheck, fragmentOf, runFacts */
/* exported Overview */

/** @typedef {{result: Result, check: Check}} Hit */

const VERDICT_ORDER = ["FAIL", "INCONC", "PENDING", "PASS"];
const EXAMPLES_IN_A_GROUP = 3;

/** @type {(...parts: (string|undefined)[]) => string} */
const searchText = (...parts) => parts.join(" ").toLowerCase();

/** @type {(check: Check) => string} */
const checkText = ({id, clause, expected, actual}) => searchText(id, clause, expected, actual);

/** @type {(hits: Hit[]) => Hit[]} The first of each scenario. */
const firstOfEach = (hits) =>
  [...Map.groupBy(hits, (hit) => hit.result).values()].map(([first]) => first);

/** @type {(hits: Hit[]) => HTMLElement} Each leads to the check's row. */
function hitLinks(hits) {
  return html("dd", {class: "hits"}, firstOfEach(hits).map(({result, check}) => {
    const key = `c${result.checks.indexOf(check)}`;
    const title = `${result.title}\nStep ${check.step}: ${check.actual}`;
    return html("a", {href: fragmentOf(result, key), title}, result.name);
  }));
}

/** @type {(hits: Hit[]) => HTMLElement} One check, with an example for each thing it expected. */
function groupCard(hits) {
  const {id, lacks, clause, outcome} = hits[0].check;
  const kinds = [...Map.groupBy(hits, ({check}) => lacks ?? check.expected).values()];
  const rest = kinds.slice(EXAMPLES_IN_A_GROUP).flat();
  const [name, note] = lacks ? lackTitle(hits.map(({check}) => check)) : [id, clause];
  return html("section", {class: `card group is-${outcome}`},
    html("div", {class: "line"},
      html("h3", {}, name),
      html("span", {class: "muted"}, note),
      html("b", {class: "reach"}, plural(firstOfEach(hits).length, "scenario"))),
    html("dl", {class: "fields"},
      kinds.slice(0, EXAMPLES_IN_A_GROUP).map((kind) => [
        !lacks && [
          html("dt", {}, "Expected"), html("dd", {class: "expected"}, kind[0].check.expected),
          html("dt", {}, "Actual"), html("dd", {class: "actual"}, kind[0].check.actual),
        ],
        html("dt", {}, "In"), hitLinks(kind),
      ]),
      rest.length > 0 && [html("dt", {}, "Otherwise in"), hitLinks(rest)]));
}

/** @type {(hits: Hit[]) => HTMLElement[]} The check that most scenarios meet comes first. */
function groupCards(hits) {
  return [...Map.groupBy(hits, ({check}) => check.lacks ?? check.id).values()]
    .map((group) => ({group, reach: firstOfEach(group).length}))
    .sort((a, b) => b.reach - a.reach)
    .map(({group}) => groupCard(group));
}

/** @type {(results: Result[]) => HTMLElement[]} For those that no failed check explains. */
function reasonCards(results) {
  return [...Map.groupBy(results, ({reason}) => reason)].map(([reason, group]) =>
    html("section", {class: "card group is-warn"},
      html("div", {class: "line"},
        html("h3", {}, reason), html("b", {class: "reach"}, plural(group.length, "scenario"))),
      html("div", {class: "hits"},
        group.map((each) => html("a", {href: fragmentOf(each), title: each.title}, each.name)))));
}

/** @type {(result: Result) => HTMLElement} */
function scenarioLine(result) {
  const why = result.verdict !== "PASS" && result.reason;
  return html("a", {class: "scenario", href: fragmentOf(result)},
    verdictBadge(result.verdict),
    html("b", {}, result.name),
    html("div", {}, result.title, " ",
      outcomeCounts(result.checks.filter((check) => check.outcome !== "fail")),
      why && html("div", {class: decidingCheck(result) ? "about error" : "about muted"}, why)),
    html("span", {class: "muted"}, span(result.duration)));
}

/** @type {(skipped: Skipped) => HTMLElement} */
function skippedLine({scenario, title, reason}) {
  return html("div", {class: "scenario skipped"},
    verdictBadge("SKIP"),
    html("b", {}, scenario),
    html("div", {}, title, html("div", {class: "about muted"}, reason)));
}

class Overview {
  /**
   * @param {HTMLElement} parent
   * @param {ReportData} report
   * @param {() => void} onFilter Called when the user has changed the search or the switch.
   */
  constructor(parent, report, onFilter) {
    this.parent = parent;
    this.skipped = report.skipped;
    this.entries = report.results.map((result) => {
      const findings = result.checks.filter(({outcome}) => outcome !== "pass");
      const own = searchText(result.name, result.title, result.verdict);
      const text = searchText(own, result.reason, ...findings.map(checkText));
      return {result, findings, own, text, line: scenarioLine(result)};
    });
    const changed = () => {
      this.draw();
      onFilter();
    };
    const hint = "Search scenarios, checks and clauses";
    this.search = html("input",
      {"type": "search", "placeholder": hint, "aria-label": hint, "input": changed});
    this.failedOnly = html("input", {type: "checkbox", name: "failed", change: changed});
    this.count = html("span", {class: "muted", role: "status"});
    this.body = html("div");
    fill(parent, html("div", {class: "sheet"},
      html("h1", {}, plural(report.results.length, "scenario")),
      runFacts(report),
      html("div", {class: "toolbar"}, this.search,
        html("label", {title: "FAIL and INCONC. Key f"}, this.failedOnly, "Failed only"),
        this.count),
      this.body));
    this.bindKeys();
    this.draw();
  }

  bindKeys() {
    const [next, previous] = [1, -1].map((by) => () => this.move(by));
    onKeys(document, {
      "/": () => this.search.focus(),
      "f": () => this.failedOnly.click(),
      "j": next,
      "k": previous,
      "ArrowDown": next,
      "ArrowUp": previous,
    }, this.parent);
    this.search.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "ArrowDown") return;
      event.preventDefault();
      next();
    });
  }

  /** @param {1|-1} by */
  move(by) {
    const lines = [...this.body.querySelectorAll("a.scenario")];
    lines[Math.max(0, lines.indexOf(document.activeElement) + by)]?.focus();
  }

  /** @returns {string} The filter, as the part of a fragment after its `?`. */
  get query() {
    const query = new URLSearchParams();
    if (this.search.value) query.set("q", this.search.value);
    if (this.failedOnly.checked) query.set("failed", "only");
    return query.toString();
  }

  set query(text) {
    if (text === this.query) return;
    const query = new URLSearchParams(text);
    this.search.value = query.get("q") ?? "";
    this.failedOnly.checked = query.has("failed");
    this.draw();
  }

  /** @param {Result} [result] The one that the user comes back from. */
  focus(result) {
    const line = this.entries.find((entry) => entry.result === result)?.line;
    (line?.isConnected ? line : this.parent).focus({preventScroll: true});
  }

  draw() {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const fits = (text) => words.every((word) => text.includes(word));
    const failedOnly = this.failedOnly.checked;
    const entries = this.entries.filter(({result, text}) =>
      fits(text) && (!failedOnly || ["FAIL", "INCONC"].includes(result.verdict)));
    /** @type {Result[]} Those that the filter lets through. */
    this.shown = entries.map(({result}) => result);
    const skipped = this.skipped.filter(({scenario, title, reason}) =>
      !failedOnly && fits(searchText(scenario, title, reason, "skipped")));

    const hits = (outcome) => entries.flatMap(({result, findings, own}) => findings
      .filter((check) => check.outcome === outcome && fits(`${own} ${checkText(check)}`))
      .map((check) => ({result, check})));
    const unexplained = this.shown.filter((result) =>
      result.verdict === "INCONC" && !decidingCheck(result));
    const rank = ({result}) => VERDICT_ORDER.indexOf(result.verdict);
    const part = (id, title, items, open = true) => items.length > 0 &&
      html("details", {id, open},
        html("summary", {}, html("h2", {}, title), ` ${items.length}`), items);
    fill(this.body,
      part("failures", "Failures by check", groupCards(hits("fail"))),
      part("inconclusive", "Inconclusive, by reason", reasonCards(unexplained)),
      part("warnings", "Warnings by check", groupCards(hits("warn")), words.length > 0),
      part("waivers", "Waived, by check", groupCards(hits("waived")), words.length > 0),
      part("scenarios", "Scenarios",
        entries.sort((a, b) => rank(a) - rank(b)).map(({line}) => line)),
      part("skipped", "Skipped", skipped.map(skippedLine)),
      entries.length + skipped.length === 0 && html("p", {class: "muted"},
        words.length > 0 ? "No scenario fits this search." : "No scenario has failed."));
    this.count.textContent = this.query && `${entries.length} of ${this.entries.length} scenarios`;
  }
}
