// The controls that choose which rows a ladder shows.
"use strict";
/* global html, fill, whenChanged, isProblem, foldSamples */
/* exported RowFilter */

const MAX_UES_TO_CHOOSE = 50;

class RowFilter {
  /** @param {() => void} onChange */
  constructor(onChange) {
    const box = (name, checked, change = onChange) =>
      html("input", {type: "checkbox", name, checked, change});
    this.hops = box("hops", false);
    this.samples = box("samples", false);
    this.search = html("input", {
      "type": "search",
      "placeholder": "Filter by any text",
      "title": "Key /",
      "aria-label": "Filter by any text",
      "input": onChange,
    });
    /** The protocols that the user has switched off. */
    this.hidden = new Set();
    this.protocols = html("span", {class: "protocols"});
    this.showProtocols = whenChanged((names) => fill(this.protocols, names.map((name) =>
      html("label", {}, box(name, !this.hidden.has(name), () => {
        if (!this.hidden.delete(name)) this.hidden.add(name);
        onChange();
      }), name.toUpperCase()))));
    this.ue = html("select", {"name": "ue", "aria-label": "Which UE", "change": onChange});
    this.showUes = whenChanged((ues) => {
      const chosen = this.ue.value;
      fill(this.ue, html("option", {value: ""}, "All UEs"),
        ues.map(({id, name}) => html("option", {value: id, selected: id === chosen}, name)));
      this.ue.hidden = ues.length === 0;
    });
    this.showUes([]);
    this.controls = [
      this.search,
      this.ue,
      html("label", {}, this.hops, "Inner hops"),
      this.protocols,
      html("label", {}, this.samples, "RTP samples"),
    ];
  }

  /**
   * Offers a switch for each protocol of these rows but SIP and media, and a choice of the UEs.
   * @param {Row[]} rows
   * @param {Ue[]} ues
   */
  offer(rows, ues) {
    const wire = rows.filter(({kind}) => kind === "wire").map(({event}) => event);
    const always = [undefined, "sip", "rtp"];
    this.showProtocols([...new Set(wire.map(({protocol}) => protocol))]
      .filter((protocol) => !always.includes(protocol)).sort());
    this.showUes(ues.filter(({id}, index) => index < MAX_UES_TO_CHOOSE || id === this.ue.value));
  }

  /** @param {Row} row It is shown from now on, with all that is like it. */
  reveal(row) {
    this.search.value = "";
    this.ue.value = "";
    this.hidden.clear();
    for (const box of this.protocols.querySelectorAll("input")) box.checked = true;
    if (row.kind === "bus") this.hops.checked = true;
    if (row.event?.routine) this.samples.checked = true;
  }

  /** @type {(rows: Row[]) => Row[]} The arrow of a relayed message already stands for its hop. */
  withChosenHops(rows) {
    return rows.filter(({kind, wire}) => kind !== "bus" || (this.hops.checked && !wire?.peer));
  }

  /** @type {(rows: Row[]) => Row[]} No filter hides a problem or a window. */
  apply(rows) {
    const wanted = this.search.value.trim().toLowerCase();
    const has = (text) => text !== undefined && text.toLowerCase().includes(wanted);
    const shown = rows.filter(({kind, event, wire = {}, checks, ue}) => {
      if (!event || kind === "trouble" || checks.some(isProblem)) return true;
      if (this.hidden.has(event.protocol)) return false;
      if (ue && this.ue.value && ue.id !== this.ue.value) return false;
      return !wanted || [event.message, event.text, wire.subscriber, wire.ue, wire.raw].some(has);
    });
    return this.samples.checked ? shown : foldSamples(shown);
  }
}
