// Shows verdicts and checks.
"use strict";
/* global html, OUTCOMES, lackingGroups, lackTitle */
/* exported verdictBadge, outcomeCounts, checkCard, checkList */

/** @type {(verdict: string) => HTMLElement} */
function verdictBadge(verdict) {
  return html("span", {class: `verdict ${verdict.toLowerCase()}`}, verdict);
}

/** @type {(checks: Check[], outcome: string) => Check[]} */
const withOutcome = (checks, outcome) =>
  checks.filter((check) => check.outcome === outcome && !check.lacks);

/** @type {(checks: Check[]) => Child} A chip for each outcome but pass, and each lacking layer. */
function outcomeCounts(checks) {
  const lacks = lackingGroups(checks).map((group) =>
    html("span", {class: `chip is-${group[0].outcome}`, title: lackTitle(group).join(": ")},
      `no ${group[0].lacks.toUpperCase()}`));
  const counts = [...OUTCOMES].map(([outcome, {word}]) => {
    const count = withOutcome(checks, outcome).length;
    return outcome !== "pass" && count > 0 &&
      html("span", {class: `chip is-${outcome}`}, `${count} ${word}`);
  });
  return [counts, lacks];
}

/** @type {(check: Check) => HTMLElement} */
function checkCard(check) {
  const {sign, word} = OUTCOMES.get(check.outcome);
  const step = [check.step, check.preamble && "in the preamble", check.place];
  const fields = [
    ["Clause", check.clause],
    ["Expected", check.expected],
    ["Actual", check.actual],
    ["Step", step.filter(Boolean).join(" · ")],
  ];
  return html("section", {class: `card is-${check.outcome}`},
    html("h3", {}, `${sign} ${check.id} `, html("span", {class: "word"}, word)),
    html("dl", {class: "fields"}, fields.map(([name, value]) =>
      value && [html("dt", {}, name), html("dd", {class: name.toLowerCase()}, value)])));
}

/**
 * Every check, by outcome, with those that passed or need a lacking layer folded away.
 * @param {Check[]} checks
 * @param {(index: number) => void} onPick
 * @returns {Child}
 */
function checkList(checks, onPick) {
  if (checks.length === 0) return html("p", {class: "muted"}, "Nothing has been checked.");
  const item = (check) => html("button", {
    class: `check is-${check.outcome}`,
    click: () => onPick(checks.indexOf(check)),
  },
  html("b", {}, `${OUTCOMES.get(check.outcome).sign} ${check.id}`),
  html("span", {class: "muted"}, ` ${check.step} ${check.message} · ${check.clause}`),
  html("div", {}, `Expected: ${check.expected}`),
  html("div", {}, `Actual: ${check.actual}`));
  return [...OUTCOMES].map(([outcome, {word}]) => {
    const group = withOutcome(checks, outcome);
    return [
      group.length > 0 && html("details", {open: outcome !== "pass"},
        html("summary", {}, `${group.length} ${word}`),
        group.map(item)),
      lackingGroups(checks).filter(([first]) => first.outcome === outcome).map((lacking) =>
        html("details", {}, html("summary", {}, lackTitle(lacking).join(": ")), lacking.map(item))),
    ];
  });
}
