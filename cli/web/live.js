// The live page: polls the API and shows what it says.
"use strict";
/* global html, fill, byId, onKeys, whenChanged, verdictBadge, outcomeCounts, addHelp */
/* global callSections, fieldList, metricSum, request, requestJson, setToken, hasToken */
/* global clock, hostOf, markLacking, ApiError, Controls, Feed, Plots, Viewer */

const POLL_MS = 400;
const RETRY_MS = 1500;
const MAX_RECORDS = 50;

/** @type {(judgement: Judgement & {scenario: ?string, title: ?string}) => Child} */
function liveHeading({scenario, title, verdict, reason, checks}) {
  if (scenario === null) {
    return [
      html("h1", {}, "A healthy network"),
      html("p", {class: "reason muted"}, "Nothing is judged until you pick a scenario."),
    ];
  }
  return [
    html("div", {class: "line"},
      verdictBadge(verdict),
      html("h1", {}, `${scenario} `, html("span", {}, title)),
      outcomeCounts(checks)),
    html("p", {class: "reason"}, reason),
  ];
}

/**
 * @param {string} title
 * @param {number} count How many are active, of which the list may have only some.
 * @param {string[][]} items Each a name, a state, and further lines.
 * @returns {Child}
 */
function briefList(title, count, items) {
  return [
    html("h2", {class: "line"}, title, html("span", {class: "muted"}, `${count} active`)),
    html("ul", {}, items.map(([name, state, ...lines]) => html("li", {},
      html("div", {class: "line"}, html("b", {}, name), html("span", {class: "muted"}, state)),
      lines.map((line) => line && html("div", {class: "about"}, line))))),
  ];
}

/** @type {(endpoint: string) => string} One that listens everywhere is where this page is. */
const reachable = (endpoint) =>
  (["0.0.0.0", "::"].includes(hostOf(endpoint)) ?
    location.hostname + endpoint.slice(endpoint.lastIndexOf(":")) :
    endpoint);

/** @type {(server: {sip: string, nas: string}) => Child} */
function addressList({sip, nas}) {
  return [
    html("h2", {}, "Point a UE at"),
    html("code", {class: "address"}, reachable(sip)),
    html("div", {class: "muted"}, "The P-CSCF, on UDP and TCP"),
    reachable(sip) !== sip && html("div", {class: "muted"}, "Or any other address of that machine"),
    html("div", {class: "muted"}, "NAS link: ", html("code", {}, reachable(nas))),
  ];
}

/** @type {(verdicts: Object<string, *>[]) => Child} The newest comes first. */
function verdictList(verdicts) {
  const passed = verdicts.filter(({verdict}) => verdict === "PASS").length;
  return [
    html("h2", {class: "line"}, "Verdicts", html("span", {class: "muted"},
      verdicts.length > 0 ? `${passed} of ${verdicts.length} passed` : "none yet")),
    html("ul", {}, [...verdicts].reverse().map(({scenario, title, verdict, reason, time}) =>
      html("li", {title: `${title}\nAt ${clock(time)} s: ${reason}`},
        html("div", {class: "line"}, html("b", {}, scenario), verdictBadge(verdict)),
        html("div", {class: "about"}, verdict === "PASS" ? title : reason)))),
  ];
}

class LivePage {
  constructor() {
    this.feed = new Feed();
    this.plots = new Plots(byId("plots"));
    this.controls = new Controls(() => {
      this.feed.rewind();
      this.setFollowing(true);
    });
    this.connected = false;
    this.follow = html("input", {
      type: "checkbox",
      id: "follow",
      checked: true,
      change: () => this.setFollowing(this.follow.checked),
    });
    const calls = html("div", {class: "scrolls", tabindex: 0});
    const registrations = html("div", {class: "scrolls", tabindex: 0});
    this.viewer = new Viewer(byId("viewer"), {
      panels: [["Calls", calls], ["Registrations", registrations]],
      controls: html("label", {title: "Key f"}, this.follow, "Follow"),
      onSelect: () => this.setFollowing(false),
      served: true,
    });
    this.showVerdicts = whenChanged((all) => fill(byId("verdicts"), verdictList(all)));
    this.showSubscribers = whenChanged((all) =>
      fill(byId("subscribers"), all.map((value) => html("option", {value}))));
    this.showJudgement = whenChanged((judgement) => {
      fill(byId("heading"), liveHeading(judgement));
      this.stale = true;
    });
    this.showCalls = whenChanged(([count, all]) => {
      fill(calls, callSections(all));
      fill(byId("calls"), briefList("Calls", count, all.map((call) =>
        [call.kind, call.state, call.uri, call.from])));
    });
    this.showRegistrations = whenChanged(([count, all]) => {
      fill(registrations, all.map((each) => html("article", {class: "call"}, fieldList(each))));
      fill(byId("registrations"), briefList("Registrations", count, all.map((each) =>
        [each.kind, `${each.expires_in} s left`, each.subscriber, each.address])));
      this.showSubscribers([...new Set(all.map((each) => each.subscriber))]);
    });
    this.bind();
  }

  bind() {
    const {ladder} = this.viewer;
    ladder.element.addEventListener("scroll", () => {
      if (!ladder.atEnd) this.setFollowing(false);
    });
    addHelp(byId("bar"), [["f", "Follow the newest row, or stop"]]);
    onKeys(document, {f: () => this.setFollowing(!this.follow.checked)});
    byId("token-form").addEventListener("submit", (event) => {
      event.preventDefault();
      setToken(byId("token").value.trim());
      event.target.reset();
      event.target.hidden = true;
      this.run();
    });
    this.viewer.focus();
  }

  /** @param {boolean} following */
  setFollowing(following) {
    this.follow.checked = following;
    if (!following) return;
    this.viewer.select(undefined);
    this.viewer.ladder.scrollToEnd();
  }

  /**
   * @param {"live"|"gone"|"locked"} state
   * @param {string} text
   */
  setStatus(state, text) {
    document.body.dataset.state = state;
    if (byId("status").textContent !== text) byId("status").textContent = text;
  }

  /** One request at a time, so that the page holds only one of the server's threads. */
  async poll() {
    if (!this.connected) {
      const server = await requestJson("server");
      fill(byId("addresses"), addressList(server));
      this.layers = new Map(Object.entries(server.layers));
      await this.controls.load();
      this.controls.current = undefined;
      this.feed.rewind();
    }
    // The verdict comes first, so that the events that it names are among those fetched.
    const judgement = await requestJson("verdict");
    if (await this.feed.poll()) this.stale = true;
    markLacking(judgement.checks, this.feed.events, this.layers);
    this.showJudgement(judgement);
    this.controls.showScenario(judgement.scenario);
    if (this.stale) this.viewer.update(this.feed.events, judgement);
    if (this.follow.checked && !this.viewer.ladder.atEnd) this.viewer.ladder.scrollToEnd();
    this.stale = false;

    this.showVerdicts(await requestJson("verdicts"));
    const metrics = await (await request("metrics")).text();
    this.plots.add(metrics);
    const list = (route) => requestJson(`${route}limit=${MAX_RECORDS}`);
    this.showRegistrations([metricSum(metrics, "registrations"), await list("registrations?")]);
    this.showCalls([metricSum(metrics, "calls"), await list("calls?all=true&")]);
  }

  /** Polls until the server asks for a token. */
  async run() {
    try {
      await this.poll();
      this.connected = true;
      this.setStatus("live", "Live");
    } catch (error) {
      this.connected = false;
      if (error.status === 401) {
        this.setStatus("locked", hasToken() ? "The token was refused" : "A token is needed");
        byId("token-form").hidden = false;
        byId("token").focus();
        return;
      }
      const what = error instanceof ApiError ? `says: ${error.message}` : "is gone";
      this.setStatus("gone", `The server ${what}. Trying again…`);
    }
    setTimeout(() => this.run(), this.connected ? POLL_MS : RETRY_MS);
  }
}

new LivePage().run();
