// Finds the checks that could not be made because a UE lacks a whole layer, such as NAS.
"use strict";
/* global plural, isProblem */
/* exported markLacking, lackingGroups, lackTitle */

/** @type {(actual: string) => string|undefined} The judge's words for a step that it skips. */
const unexposedLayer = (actual) => /^the UE does not expose ([\w-]+)/.exec(actual)?.[1];

/** @type {(check: Check, layers: Map<string, string>) => string|undefined} */
function unobservedLayer({id, outcome, actual}, layers) {
  const required = outcome !== "not-observed" && / \([\w-]+ is required\)$/.test(actual);
  if (outcome !== "not-observed" && !required) return undefined;
  return unexposedLayer(actual) ?? layers.get(id);
}

/**
 * Sets `lacks` on each such check.
 * @param {Check[]} checks
 * @param {TraceEvent[]} trace
 * @param {Map<string, string>} layers By the id of a check.
 */
function markLacking(checks, trace, layers) {
  const shown = new Set(trace.filter(({from}) => from === "ue").map(({protocol}) => protocol));
  for (const check of checks) {
    if (check.outcome === "pass") shown.add(layers.get(check.id));
  }
  const problems = checks.filter(isProblem);
  // The trace of a server may have that layer from another UE.
  for (const {actual} of problems) shown.delete(unexposedLayer(actual));
  for (const check of problems) {
    const layer = unobservedLayer(check, layers);
    if (layer && !shown.has(layer)) check.lacks = layer;
  }
}

/** @type {(checks: Check[]) => Check[][]} The marked checks, for each layer and outcome. */
function lackingGroups(checks) {
  const groups = Map.groupBy(checks.filter((check) => check.lacks),
    ({lacks, outcome}) => `${lacks} ${outcome}`);
  return [...groups.values()];
}

/** @type {(group: Check[]) => [string, string]} */
function lackTitle(group) {
  const {lacks, outcome} = group[0];
  const fate = {fail: "failed, as it is required", waived: "waived"}[outcome] || "not observed";
  return [`The UE shows no ${lacks.toUpperCase()}`, `${plural(group.length, "check")} ${fate}`];
}
