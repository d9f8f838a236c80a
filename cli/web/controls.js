// The live page's controls: the scenario picker, the reset, the downloads and the actions.
"use strict";
/* global html, fill, byId, requestJson, download, elementName */
/* exported Controls */

/** What the buttons say, in their order. Any other action comes last, with its id as words. */
const ACTION_WORDS = new Map([
  ["call", "Call the UE"],
  ["callback", "Call back as the PSAP"],
  ["hold", "Put on hold"],
  ["resume", "Take off hold"],
  ["hangup", "Hang up"],
  ["close-connection", "Close the call's TCP"],
  ["request-msd", "Ask for a new MSD"],
  ["request-data", "Ask for data"],
  ["text", "Type in the call"],
  ["sms", "Send an SMS"],
  ["send", "Send a request"],
  ["reauthenticate", "Authenticate again"],
  ["scscf deregister", "End the registration"],
  ["terminate", "End registration and subscription"],
  ["release", "Release the PDN"],
  ["cell", "Change the cell"],
  ["detach", "Detach the UE"],
  ["5gc deregister", "De-register from 5GS"],
]);
const ARGUMENT_HINTS = new Map([["request-data", "type"], ["send", "method"]]);

/**
 * @typedef {{element: string, action: string, description: string, arguments: string[]}} Offer
 * @typedef {{offers: Offer[], words: string, element?: string}} ActionButton
 */

/**
 * Elements share a button for an action, unless they take different arguments for it.
 * @param {Offer[]} all
 * @returns {ActionButton[]}
 */
function actionButtons(all) {
  const order = [...ACTION_WORDS.keys()];
  const buttons = [...Map.groupBy(all, ({action}) => action)].flatMap(([action, offers]) => {
    const shared = new Set(offers.map((offer) => offer.arguments.join())).size === 1;
    return (shared ? [offers] : offers.map((offer) => [offer])).map((own) => {
      const {element} = own[0];
      const key = [`${element} ${action}`, shared && action].find((each) => ACTION_WORDS.has(each));
      const plain = action.replace(/-/g, " ").replace(/^./, (first) => first.toUpperCase());
      return {
        offers: own,
        words: ACTION_WORDS.get(key) ?? (shared ? plain : `${plain} (${elementName(element)})`),
        element: shared ? undefined : element,
        rank: key ? order.indexOf(key) : order.length,
      };
    });
  });
  return buttons.sort((a, b) => a.rank - b.rank);
}

class Controls {
  /** @param {() => void} onReset */
  constructor(onReset) {
    this.picker = byId("scenario");
    this.busy = false;
    const play = (id) => this.attempt(async () => {
      await (id ? requestJson("scenario", "PUT", {id}) : requestJson("scenario", "DELETE"));
      return id ? `${id} is on.` : "The network is healthy.";
    });
    this.picker.addEventListener("change", () => play(this.picker.value));
    byId("again").addEventListener("click", () => play(this.picker.value));
    byId("reset").addEventListener("click", () => this.attempt(async () => {
      await requestJson("reset", "POST");
      onReset();
      return "The network has forgotten its UEs.";
    }));
    const files = {capture: "fakeims.pcapng", report: "fakeims-report.html"};
    for (const [route, name] of Object.entries(files)) {
      byId(`get-${route}`).addEventListener("click", () => this.attempt(async () => {
        await download(route, name);
        return `The ${route} is ${name} in your downloads.`;
      }));
    }
  }

  /** Asks the server what it offers. */
  async load() {
    const scenarios = await requestJson("scenarios");
    const actions = await requestJson("actions");
    this.own = html("option", {disabled: true, hidden: true});
    fill(this.picker,
      html("option", {value: ""}, "None: a healthy network"),
      scenarios.map(({id, title}) => html("option", {value: id}, `${id} ${title}`)),
      this.own);
    this.shipped = scenarios.map(({id}) => id);
    fill(byId("actions"), actionButtons(actions).map((button) => this.actionControl(button)));
  }

  /** @param {?string} id The scenario that is on, which another client may have chosen. */
  showScenario(id) {
    if (this.busy || id === this.current) return;
    this.current = id;
    const isOwn = id !== null && !this.shipped.includes(id);
    this.own.hidden = !isOwn;
    this.own.textContent = id;
    this.picker.value = id || "";
    byId("again").disabled = id === null || isOwn;
  }

  /**
   * @param {ActionButton} button
   * @returns {HTMLElement}
   */
  actionControl({offers, words, element}) {
    const {action, arguments: choices} = offers[0];
    const label = {"aria-label": `Argument of "${words}"`};
    const field = choices.some((choice) => /[*?]/.test(choice)) ?
      html("input", {...label, size: 7, placeholder: ARGUMENT_HINTS.get(action) ?? "text"}) :
      html("select", label, choices.map((value) => html("option", {value}, value || "default")));
    const act = () => this.attempt(async () => {
      const {elements} = await requestJson("actions", "POST", {
        action,
        element,
        argument: field.value || undefined,
        subscriber: byId("subscriber").value.trim() || undefined,
      });
      return `${words}: done by ${elements.map(elementName).join(", ")}.`;
    });
    const effects = offers.map((each) => `${elementName(each.element)}: ${each.description}`);
    return html("span", {class: "action"},
      html("button", {name: action, title: effects.join("\n"), click: act}, words),
      choices.some(Boolean) && field);
  }

  /** @param {() => Promise<string>} work Its answer or its error is shown. */
  async attempt(work) {
    const outcome = byId("outcome");
    this.busy = true;
    try {
      outcome.textContent = await work();
      outcome.className = "muted";
    } catch (error) {
      outcome.textContent = error.message;
      outcome.className = "error";
    }
    this.busy = false;
    this.current = undefined;
  }
}
