// Shows decoded data, such as NAS, an MSD, a location or a call, as nested lists of fields.
"use strict";
/* global html, plural, locationPlot */
/* exported fieldList, recordSections, callSections */

const SECTION_TITLES = new Map([
  ["nas", "NAS"],
  ["elements", "Information elements, in hex"],
  ["msd", "MSD"],
  ["sms", "SMS"],
  ["message", "Message"],
  ["location", "Location"],
  ["media", "Media"],
]);

/** Numbers that would read badly bare. */
const UNITS = new Map([
  ["latitude", (value) => `${value}°`],
  ["longitude", (value) => `${value}°`],
  ...["direction", "orientation", "start_angle", "opening_angle"]
    .map((name) => [name, (value) => `${Number(value.toFixed(2))}°`]),
  ...["radius", "inner_radius", "outer_radius", "semi_major_axis", "semi_minor_axis",
    "vertical_axis", "height"].map((name) => [name, (value) => `${value} m`]),
  ["started", (value) => `${value.toFixed(3)} s`],
  ["timestamp", (value) => new Date(value * 1000).toISOString().replace(".000", "")],
]);

/** @type {(value: *) => boolean} */
const isRecord = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

/** @type {(name: string, value: *) => Child} */
function fieldValue(name, value) {
  if (isRecord(value)) return fieldList(value);
  if (name === "corners") return value.map((corner) => html("div", {}, `${corner.join("° ")}°`));
  if (Array.isArray(value)) {
    return value.length ? value.map((item) => html("div", {}, fieldValue(name, item))) : "none";
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "number" && UNITS.has(name) ? UNITS.get(name)(value) : String(value);
}

/** @type {(record: Object<string, *>) => HTMLElement} Fields without a value are left out. */
function fieldList(record) {
  const fields = Object.entries(record).filter(([, value]) => ![null, undefined].includes(value));
  return html("dl", {class: "fields"}, fields.map(([name, value]) => [
    html("dt", {}, name.replace(/_/g, " ")),
    html("dd", {class: name === "error" && "error"}, fieldValue(name, value)),
  ]));
}

/** @type {(record: Object<string, *>) => Child} Its plain fields, then a section for each part. */
function recordSections(record) {
  const entries = Object.entries(record);
  const plain = entries.filter(([, value]) => !isRecord(value));
  return [
    plain.length > 0 && fieldList(Object.fromEntries(plain)),
    entries.filter(([, value]) => isRecord(value)).map(([name, part]) =>
      html("section", {class: "decoded"},
        html("h3", {}, SECTION_TITLES.get(name) || name),
        locationPlot(part),
        fieldList(part))),
  ];
}

/** @type {(calls: Object<string, *>[]) => Child} */
function callSections(calls) {
  return [
    html("p", {class: "muted"}, plural(calls.length, "call")),
    calls.map(({kind, state, ...rest}) =>
      html("article", {class: "call"}, html("h2", {}, `${kind} call, ${state}`),
        recordSections(rest))),
  ];
}
