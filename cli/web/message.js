// Shows the selected row: its findings, and under them the whole message.
"use strict";
/* global html, fill, OUTCOMES, clock, hex32, plural, elementName, isProblem, worstOutcome */
/* global rowTitle, checkCard, fieldList, recordSections, endsOf, lackTitle */
/* exported showRow */

const LOG_TAIL_LINES = 20;

/** @type {(value: string) => Child} Lets a header wrap between its parameters. */
const breakable = (value) => value.split(/(?=;)/).map((part) => [html("wbr"), part]);

/**
 * @param {string} raw
 * @param {Check[]} problems
 * @returns {HTMLElement} The text, with the lines that the problems name marked.
 */
function markedText(raw, problems) {
  const lines = raw.replace(/\r?\n$/, "").split(/\r?\n/);
  const bodyStart = lines.includes("") ? lines.indexOf("") : lines.length;
  return html("pre", {class: "raw"}, lines.map((line, index) => {
    const marks = problems.filter((check) => check.lines && check.lines.includes(index));
    const header = index > 0 && index < bodyStart && /^([\w.-]+\s*:)([^]*)$/.exec(line);
    const content = header ?
      [html("span", {class: "header"}, header[1]), breakable(header[2])] :
      line || " ";
    if (marks.length === 0) return html("div", {class: index === 0 && "start"}, content);
    const title = marks.map((check) => check.id).join(", ");
    return html("mark", {class: `is-${worstOutcome(marks)}`, title}, content);
  }));
}

/** @type {(hex: string) => HTMLElement} */
function hexDump(hex) {
  return html("pre", {class: "raw"}, (hex.match(/.{1,32}/g) || []).map((line, index) =>
    html("div", {},
      html("span", {class: "header"}, (index * 16).toString(16).padStart(4, "0")),
      ` ${line.replace(/../g, " $&")}`)));
}

/** @type {(row: Row) => HTMLElement} How a wire message travelled. */
function travelFields({wire, bearer}) {
  const ends = wire.from === "ue" ? [wire.ue, wire.network] : [wire.network, wire.ue];
  const esp = wire.spi !== undefined && `ESP with SPI ${hex32(wire.spi)}`;
  return fieldList({
    path: wire.transport && `${wire.transport} ${ends.join(" → ")}`,
    bearer: bearer && (wire.bearer ? bearer : `${bearer}, by the UE's address`),
    SA: [wire.sa, esp].filter(Boolean).join(", ") || undefined,
    cell: wire.cell,
    relay: wire.peer && elementName(wire.from === "ue" ? wire.to : wire.from),
    subscriber: wire.subscriber,
    error: wire.malformed,
  });
}

/** @type {(row: Row, problems: Check[]) => Child} */
function messageParts(row, problems) {
  const {wire} = row;
  const decoded = wire.decoded && recordSections(wire.decoded);
  const missing = problems.filter((check) => check.lines && check.lines.length === 0);
  const bytes = wire.raw === undefined ?
    [decoded, html("h3", {}, plural(wire.hex.length / 2, "byte")), hexDump(wire.hex)] :
    [
      missing.map((check) => html("p", {class: `missing is-${check.outcome}`},
        `${OUTCOMES.get(check.outcome).sign} No line to mark for ${check.id}: ${check.actual}`)),
      markedText(wire.raw, problems),
      decoded,
    ];
  const parts = Object.keys(wire.decoded || {});
  const jump = ({target}) => target.closest(".scrolls").querySelector(".decoded").scrollIntoView();
  return [
    row.kind === "bus" && html("p", {class: "muted"},
      "A hop inside the network has no bytes. This is the message as it " +
      `${wire.from === "ue" ? "came from" : "went to"} the UE, at ${clock(wire.time)} s.`),
    travelFields(row),
    wire.raw !== undefined && parts.length > 0 &&
      html("button", {class: "jump", click: jump}, `↓ Decoded: ${parts.join(", ")}`),
    bytes,
  ];
}

/** @type {(row: Row) => Child} What there is to say of a row without bytes. */
function explanation({kind, event, timer, checks}) {
  if (timer) {
    const [opens, ends] = [timer.from, timer.to].map((time) => `${clock(time)} s`);
    return fieldList({window: timer.text, opens, ends});
  }
  const remarks = {
    bus: "A hop inside the network has no bytes, and no message to or from the UE belongs to it.",
    gap: "Only the newest events are kept.",
    earlier: "They belong to an earlier verdict, or are no longer kept.",
    order: "The scenario or the API asked for this.",
    trouble: "This element could not play its part.",
  };
  if (kind === "finding") {
    remarks.finding = checks[0].event === undefined ?
      "There is no message to show." :
      "Its message is no longer kept.";
  }
  if (event && event.behaviour) remarks.note = "A behaviour of the scenario did this.";
  return [event && html("p", {}, event.text), html("p", {class: "muted"}, remarks[kind])];
}

/** @type {(log: string) => Child} It often says why a message did not come. */
function logTail(log) {
  const lines = log.trimEnd().split("\n").slice(-LOG_TAIL_LINES);
  return [html("h3", {}, "The end of the UE's log"), html("pre", {class: "raw"}, lines.join("\n"))];
}

/** @type {(row: Row) => Child} */
function rowHeading(row) {
  const {event} = row;
  const route = event && event.message && endsOf(event).map(elementName).join(" → ");
  const time = row.time !== undefined && `${clock(row.time)} s`;
  const facts = [route, time, row.step && `step ${row.step}`];
  return html("h2", {}, rowTitle(row)[0].replace(/:$/, "") || "Gap",
    html("span", {class: "muted"}, facts.filter(Boolean).join(" · ")));
}

/** @type {(row: Row) => HTMLElement} */
function lackDetails({checks}) {
  return html("div", {class: "scrolls", tabindex: 0},
    html("p", {}, `${lackTitle(checks)[1]}. What was not observed never counts as passed.`),
    [...Map.groupBy(checks, ({id}) => id)].map(([id, group]) => html("details", {},
      html("summary", {}, `${id}: ${plural(group.length, "check")}`), group.map(checkCard))));
}

/**
 * @param {HTMLElement} panel
 * @param {Row} row
 * @param {string} [log] The UE's.
 */
function showRow(panel, row, log) {
  if (row.kind === "lack") {
    fill(panel, rowHeading(row), lackDetails(row));
    return;
  }
  const order = [...OUTCOMES.keys()];
  const problems = row.checks.filter(isProblem)
    .sort((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome));
  const passed = row.checks.filter((check) => !isProblem(check));
  const body = html("div", {class: "scrolls", tabindex: 0},
    passed.length > 0 && html("details", {open: !row.wire},
      html("summary", {}, `${plural(passed.length, "check")} passed`),
      passed.map(checkCard)),
    row.wire ? messageParts(row, problems) : explanation(row),
    row.kind === "finding" && row.outcome === "fail" && log && logTail(log));
  fill(panel,
    rowHeading(row),
    problems.length > 0 && html("div", {class: "findings", tabindex: 0}, problems.map(checkCard)),
    body);
  const mark = body.querySelector(`mark.is-${row.outcome}`);
  if (mark && mark.offsetTop + mark.offsetHeight > body.clientHeight) {
    body.scrollTop = mark.offsetTop - body.clientHeight / 3;
  }
}
