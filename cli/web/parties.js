// Tells the UEs of a trace apart, where several may share the network.
"use strict";
/* global hostOf */
/* exported nameUes */

/** @typedef {{id: string, name: string, short: string}} Ue `short` is for the head of a lane. */

/** @type {(event: TraceEvent) => string} Its Via tells nameless UEs at one address apart. */
function strangerOf({ue = "", party, raw = ""}) {
  const host = hostOf(ue);
  if (party && party !== host) return party;
  return `${host} ${/^(?:Via|v) *: *\S+ +([^;,\s]+)/im.exec(raw)?.[1] ?? ""}`;
}

/**
 * A UE names itself only in some messages. The others belong to the UE that was seen at the same
 * port, or whose SDP has that port, or whose PDN has their address.
 * @param {TraceEvent[]} wire
 * @returns {(event: TraceEvent) => string}
 */
function ownerFinder(wire) {
  const atPort = new Map();
  for (const {ue, subscriber} of [...wire].reverse()) {
    if (subscriber) atPort.set(ue, subscriber);
  }
  const atAddress = new Map();
  return (event) => {
    const {ue = "", from, subscriber, raw = "", decoded} = event;
    const owner = subscriber || atPort.get(ue) || atAddress.get(hostOf(ue)) || strangerOf(event);
    atPort.set(ue, owner);
    for (const [, port] of from === "ue" ? raw.matchAll(/^m=\w+ (\d+)/gm) : []) {
      atPort.set(ue.replace(/\d+$/, port), owner);
    }
    for (const address of decoded?.nas?.["pdn.address"]?.split(", ") ?? []) {
      atAddress.set(address, owner);
    }
    return owner;
  };
}

/** @type {(name: string, digits: number) => string} The end of an IMSI, or of an address. */
function shortened(name, digits) {
  if (!/^\d{7,}$|:\d+$/.test(name) || digits === Infinity) return name;
  return `UE …${name.slice(-Math.max(digits, /:\d+$/.exec(name)?.[0].length ?? 0))}`;
}

/**
 * Gives each row of the wire its `ue`, if there are several.
 * @param {Row[]} rows
 * @returns {Ue[]} In the order in which they came; none if there is only one.
 */
function nameUes(rows) {
  const wire = rows.filter((row) => row.kind === "wire");
  const ownerOf = ownerFinder(wire.map((row) => row.event));
  const subscribers = new Set(wire.map((row) => row.event.subscriber));
  const groups = Map.groupBy(wire, (row) => ownerOf(row.event));
  if (groups.size < 2) return [];
  const names = [...groups].map(([id, [{event}]]) => (subscribers.has(id) ? id : event.ue || id));
  const digits = [4, 8].find((count) =>
    new Set(names.map((name) => shortened(name, count))).size === names.length) ?? Infinity;
  const ues = [...groups].map(([id, own], index) => {
    const ue = {id: `ue:${id}`, name: names[index], short: shortened(names[index], digits)};
    for (const row of own) row.ue = ue;
    return ue;
  });
  const byEvent = new Map(wire.map((row) => [row.event, row.ue]));
  for (const row of rows) row.ue = byEvent.get(row.wire);
  return ues;
}
