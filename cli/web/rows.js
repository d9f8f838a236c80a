// Merges a trace and its judgement into the rows of a ladder.
"use strict";
/* global isProblem, worstOutcome, hostOf, lackingGroups */
/* exported rowsOf, endsOf, foldSamples, countWhile */

/**
 * @typedef {Object} Row
 * @property {string} key Stays the same while a trace grows.
 * @property {string} kind An event's kind, or `finding`, `lack`, `opens`, `closes`, `gap`,
 *     `earlier` or `samples`.
 * @property {number} [time]
 * @property {string} step
 * @property {Check[]} checks
 * @property {string} [outcome] The worst of its checks.
 * @property {TraceEvent} [event]
 * @property {TraceEvent} [wire] The event that has its bytes.
 * @property {string} [bearer]
 * @property {Ue} [ue] Only where there are several.
 * @property {TimerWindow} [timer]
 * @property {number} [count] The events that a gap or folded samples stand for.
 *
 * @typedef {{at: number, row: Row}} Insert A row that goes before the trace's event number `at`.
 */

/**
 * The length of the run of items at the start that satisfy `holds`, by bisection.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => boolean} holds
 * @returns {number}
 */
function countWhile(items, holds) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Follows each wire message through the hops that pass it on.
 * @param {Row[]} rows In the order in which to follow.
 * @param {"from"|"to"} near The end of an arrow that is nearer to the UE.
 * @param {"from"|"to"} far
 */
function followHops(rows, near, far) {
  const arrived = new Map();
  for (const row of rows) {
    const {event} = row;
    const at = (end) => `${event[end]} ${event.message} ${event.text}`;
    if (row.kind === "bus" && !row.wire) {
      const before = arrived.get(at(near));
      if (!before || before.event[near] === event[far]) continue;
      arrived.delete(at(near));
      row.wire = before.wire;
      arrived.set(at(far), row);
    } else if (row.kind === "wire" && event[near] === "ue") {
      arrived.set(at(far), row);
    }
  }
}

/**
 * Gives a packet with no bearer of its own the one that its UE's address was last seen on.
 * @param {Row[]} rows
 */
function inferBearers(rows) {
  const bearers = new Map();
  for (const row of rows) {
    const {ue, bearer, protocol, cell} = row.event;
    row.bearer = bearer;
    if (!ue || cell || protocol === "nas") continue;
    const address = hostOf(ue);
    if (bearer || (row.event.from === "ue" && protocol === "sip")) bearers.set(address, bearer);
    else row.bearer = bearers.get(address);
  }
}

/** @type {(trace: TraceEvent[], index: number) => number} The place just after an event. */
const placeAfter = (trace, index) => countWhile(trace, (event) => event.event <= index);

/** @type {(trace: TraceEvent[], time: number) => number} The first place at a time. */
const placeAt = (trace, time) => countWhile(trace, (event) => event.time < time);

/** @type {(trace: TraceEvent[], time: number) => number} The last place at a time. */
const placePast = (trace, time) => countWhile(trace, (event) => event.time <= time);

/** @type {(checks: Check[]) => number} The latest event that they judged, or -1. */
const lastJudged = (checks) =>
  checks.reduce((last, check) => (check.event > last ? check.event : last), -1);

/**
 * Rows for the problems that have no message in the trace.
 * @param {TraceEvent[]} trace
 * @param {Check[]} checks In the order in which they were decided.
 * @param {Map<number, Row>} byEvent
 * @returns {Insert[]}
 */
function findingInserts(trace, checks, byEvent) {
  return checks.flatMap((check, index) => {
    if (!isProblem(check) || check.lacks || byEvent.has(check.event)) return [];
    const {step, time} = check;
    const row = {key: `c${index}`, kind: "finding", time, step, checks: [check]};
    if (check.event !== undefined) return [{at: placeAfter(trace, check.event), row}];
    const last = lastJudged(checks.slice(0, index));
    const next = checks.slice(index).find((later) => later.event > last);
    const latest = next ? placeAfter(trace, next.event - 1) : trace.length;
    const wish = time === undefined ? latest : Math.min(latest, placePast(trace, time));
    return [{at: Math.max(wish, placeAfter(trace, last)), row}];
  });
}

/**
 * A row where each window opens and one where it closes. On virtual time many events share an
 * instant, and the order of the checks then tells which of them came before the window.
 * @param {TraceEvent[]} trace
 * @param {Judgement} judgement
 * @returns {Insert[]}
 */
function windowInserts(trace, {windows, checks}) {
  return windows.flatMap((timer, index) => {
    const own = checks.find((check) => check.id === timer.check && check.step === timer.step);
    const judged = own && own.event !== undefined ? placeAfter(trace, own.event) : undefined;
    const earlier = own ? lastJudged(checks.slice(0, checks.indexOf(own))) : Infinity;
    const within = (time, wish) =>
      Math.max(placeAt(trace, time), Math.min(wish, placePast(trace, time)));
    const after = placeAfter(trace, timer.after === undefined ? earlier : timer.after);
    const opens = within(timer.from, judged ? Math.min(after, judged - 1) : after);
    const closes = Math.max(opens, within(timer.to, judged || 0));
    const row = {step: timer.step, checks: own ? [own] : [], timer};
    return [
      {at: opens, row: {...row, key: `w${index}`, kind: "opens", time: timer.from}},
      {at: closes, row: {...row, key: `x${index}`, kind: "closes", time: timer.to}},
    ];
  });
}

/** @type {(checks: Check[]) => Insert[]} One row, at the top, for a layer that the UE lacks. */
function lackInserts(checks) {
  return lackingGroups(checks).map((group) => {
    const key = `c${checks.indexOf(group[0])}`;
    return {at: 0, row: {key, kind: "lack", step: "", checks: group}};
  });
}

/**
 * A row wherever events were not kept.
 * @param {TraceEvent[]} trace
 * @param {boolean} isPart Whether it is a part of a server's trace, which began before it.
 * @returns {Insert[]}
 */
function gapInserts(trace, isPart) {
  return trace.flatMap(({event}, at) => {
    const count = event - (at === 0 ? 0 : trace[at - 1].event + 1);
    if (count <= 0) return [];
    const kind = isPart && at === 0 ? "earlier" : "gap";
    return [{at, row: {key: `g${event}`, kind, step: "", checks: [], count}}];
  });
}

/** @type {(event: TraceEvent) => [string, string]} From whom to whom its arrow goes. */
const endsOf = ({from, to, peer}) =>
  [from, to].map((end) => (peer && end !== "ue" ? peer : end));

/** @type {(trace: TraceEvent[], judgement: Judgement, isPart: boolean) => Row[]} */
function rowsOf(trace, judgement, isPart) {
  const events = trace.map((event) => ({
    key: `e${event.event}`,
    kind: event.kind,
    time: event.time,
    step: "",
    checks: [],
    event,
    wire: event.kind === "wire" ? event : undefined,
  }));
  const byEvent = new Map(events.map((row) => [row.event.event, row]));
  for (const {step, event} of judgement.steps) {
    if (byEvent.has(event)) byEvent.get(event).step = step;
  }
  for (const check of judgement.checks) {
    if (!check.lacks) byEvent.get(check.event)?.checks.push(check);
  }
  followHops(events, "from", "to");
  followHops([...events].reverse(), "to", "from");
  inferBearers(events);

  const inserts = [
    ...lackInserts(judgement.checks),
    ...gapInserts(trace, isPart),
    ...windowInserts(trace, judgement).sort((a, b) => a.row.time - b.row.time),
    ...findingInserts(trace, judgement.checks, byEvent),
  ];
  const rows = [...inserts, ...events.map((row, at) => ({at, row}))]
    .sort((a, b) => a.at - b.at)
    .map(({row}) => row);
  for (const row of rows) {
    if (row.checks.length > 0) row.outcome = worstOutcome(row.checks);
  }
  return rows;
}

/** @type {(rows: Row[]) => Row[]} Makes one row of each run of unjudged RTP samples. */
function foldSamples(rows) {
  const folded = [];
  for (const row of rows) {
    const last = folded[folded.length - 1];
    if (row.kind !== "wire" || !row.event.routine || row.checks.length > 0) {
      folded.push(row);
    } else if (last && last.kind === "samples" && last.ue === row.ue) {
      Object.assign(last, {count: last.count + 1, event: row.event, wire: row.wire});
    } else {
      folded.push({...row, kind: "samples", count: 1});
    }
  }
  return folded;
}
