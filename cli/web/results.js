// A report's data, and what both of its views say about it.
"use strict";
/* global html, span, markLacking */
/* exported readReport, decidingCheck, fragmentOf, runFacts */

/**
 * @typedef {Judgement & {name: string, title: string, trace: TraceEvent[]}} Result
 * @typedef {{scenario: string, title: string, reason: string}} Skipped
 *
 * @typedef {Object} ReportData
 * @property {Result[]} results
 * @property {Skipped[]} skipped
 * @property {string} version
 * @property {string} [date]
 * @property {string} [ue]
 * @property {Object<string, string>} layers
 * @property {boolean} [served] It comes from `serve`, and has no files beside it.
 */

const NAMES_SHOWN = 3;

/**
 * A check that passed comes as the places of its members in `values`, which shrinks the file.
 * @param {string} json
 * @returns {ReportData}
 */
function readReport(json) {
  const {members, values, ...report} = JSON.parse(json);
  const unpacked = (places) => {
    const check = {};
    places.forEach((place, index) => {
      check[members[index]] = values[place] ?? undefined;
    });
    return check;
  };
  const layers = new Map(Object.entries(report.layers));
  for (const result of report.results) {
    result.checks = result.checks.map((check) => (Array.isArray(check) ? unpacked(check) : check));
    markLacking(result.checks, result.trace, layers);
  }
  return report;
}

/** @type {(result: Result) => Check|undefined} The failure that the verdict's reason names. */
function decidingCheck({checks}) {
  const failures = checks.filter((check) => check.outcome === "fail");
  return failures.find((check) => !check.preamble) || failures[0];
}

/** @type {(result: Result, key?: string) => string} */
const fragmentOf = (result, key) => `#${encodeURIComponent(result.name)}${key ? `/${key}` : ""}`;

/**
 * A run that a seed repeats byte for byte holds no date, so that of its file stands in.
 * @param {ReportData} report
 * @returns {Child}
 */
function runDate({date}) {
  const time = new Date(date ?? document.lastModified);
  // A browser gives the present time where a web server has told it none.
  if (!date && location.protocol !== "file:" && Date.now() - time < 2000) return false;
  const text = time.toLocaleString("en-GB", {dateStyle: "medium", timeStyle: "long"});
  return [
    html("time", {datetime: time.toISOString()}, text),
    !date && html("span", {class: "muted"}, " (of this file)"),
  ];
}

/** @type {(results: Result[]) => string[]} What the UEs call themselves. */
function userAgents(results) {
  const named = results.flatMap(({trace}) => trace.map(({from, raw = ""}) =>
    from === "ue" && /^User-Agent[ \t]*:[ \t]*(\S.{0,79})/im.exec(raw)?.[1]));
  return [...new Set(named.filter(Boolean))].slice(0, NAMES_SHOWN);
}

/** @type {(report: ReportData) => HTMLElement} When it ran, with what, and against which UE. */
function runFacts(report) {
  const {results, version, ue, served} = report;
  const [{capture, seed}] = results;
  const subscribers = new Set(ue ? [] : results.flatMap(({trace}) =>
    trace.map(({subscriber}) => subscriber).filter(Boolean)));
  const more = subscribers.size > NAMES_SHOWN ? ` and ${subscribers.size - NAMES_SHOWN} more` : "";
  const facts = [
    ["Date", runDate(report)],
    ["Version", `fakeims ${version}`],
    ["UE", ue ?? [...subscribers].slice(0, NAMES_SHOWN).join(", ") + more],
    ["User-Agent", userAgents(results).join(", ")],
    ["Capture", capture],
    ["Seed", results.length > 1 && !capture && !served && String(seed)],
    ["Network time", results.length > 1 && !capture &&
      span(results.reduce((sum, {duration}) => sum + duration, 0))],
  ];
  return html("dl", {class: "run-facts"}, facts.map(([name, value]) =>
    value && html("div", {}, html("dt", {}, name), html("dd", {}, value))));
}
