// The data that the pages are given, and the words for it.
"use strict";
/* exported ELEMENTS, OUTCOMES, elementName, clock, span, plural, hex32, worstOutcome, isProblem */
/* exported hostOf */

/**
 * @typedef {Object} TraceEvent As `detailed_json` writes it.
 * @property {number} event Its index.
 * @property {number} time
 * @property {"wire"|"bus"|"note"|"order"|"trouble"} kind
 * @property {string} from
 * @property {string} to
 * @property {string} text
 * @property {string} [message]
 * @property {string} [peer] The element that `from` or `to` only relays it for.
 *
 * @typedef {Object} Check
 * @property {string} id
 * @property {string} step
 * @property {string} outcome A key of OUTCOMES.
 * @property {number} [event]
 * @property {number} [time] When it was decided.
 * @property {number[]} [lines] The lines of the event's `raw`; none if the header is missing.
 * @property {string} [lacks] The layer without which it could not be made.
 *
 * @typedef {{step: string, check: string, text: string, from: number, to: number}} TimerWindow
 *
 * @typedef {Object} Judgement
 * @property {string} verdict
 * @property {string} reason
 * @property {Check[]} checks
 * @property {{step: string, event: number}[]} steps
 * @property {TimerWindow[]} windows
 * @property {string} [ue_log] Only in a report.
 */

/** Names, in the order of the lanes. Any other element comes after these, under its id. */
const ELEMENTS = new Map([
  ["ue", "UE"],
  ["pcscf", "P-CSCF"],
  ["scscf", "S-CSCF"],
  ["psap", "PSAP"],
  ["epc", "EPC"],
  ["5gc", "5GC"],
  ["cs-msc", "MSC"],
]);

/** Worst first. Each has a sign, so that colour is never the only cue. */
const OUTCOMES = new Map([
  ["fail", {sign: "✗", word: "failed"}],
  ["warn", {sign: "!", word: "warned"}],
  ["waived", {sign: "~", word: "waived"}],
  ["not-observed", {sign: "?", word: "not observed"}],
  ["pass", {sign: "✓", word: "passed"}],
]);

/** @type {(id: string) => string} */
const elementName = (id) => ELEMENTS.get(id) || id;

/** @type {(seconds: number) => string} */
const clock = (seconds) => seconds.toFixed(3);

/** @type {(seconds: number) => string} */
function span(seconds) {
  if (seconds < 1) return `${Number((seconds * 1000).toPrecision(3))} ms`;
  return seconds < 600 ? `${Number(seconds.toFixed(2))} s` : `${Math.round(seconds / 60)} min`;
}

/** @type {(endpoint: string) => string} The address without its port. */
const hostOf = (endpoint) =>
  endpoint.replace(/^(\[.*\]|[\d.]+):\d+$/, "$1").replace(/[[\]]/g, "");

/** @type {(count: number, noun: string) => string} */
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(value: number) => string} */
const hex32 = (value) => `0x${value.toString(16).padStart(8, "0")}`;

/** @type {(check: Check) => boolean} */
const isProblem = (check) => check.outcome !== "pass";

/** @type {(checks: Check[]) => string|undefined} */
const worstOutcome = (checks) =>
  [...OUTCOMES.keys()].find((outcome) => checks.some((check) => check.outcome === outcome));
