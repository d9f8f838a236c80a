// Builds elements. A string always becomes a text node, so that a UE's text is never markup.
"use strict";
/* exported html, svg, fill, byId, onKeys, whenChanged */

/** @typedef {Node|string|number|false|null|undefined|Child[]} Child */

/**
 * Replaces an element's children, leaving out those that are false, null or undefined.
 * @param {Element} element
 * @param {...Child} children
 * @returns {Element}
 */
function fill(element, ...children) {
  const content = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) content.append(child);
  }
  element.replaceChildren(content);
  return element;
}

/**
 * @param {Element} element
 * @param {Object<string, *>} attributes A function listens to the event of its name.
 * @param {Child[]} children
 * @returns {Element}
 */
function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value);
  }
  return fill(element, children);
}

/** @type {(tag: string, attributes?: Object<string, *>, ...children: Child[]) => HTMLElement} */
function html(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

/** @type {(tag: string, attributes?: Object<string, *>, ...children: Child[]) => SVGElement} */
function svg(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @type {(id: string) => HTMLElement} */
function byId(id) {
  return document.getElementById(id);
}

/**
 * Binds keys, except while the user types or chooses.
 * @param {EventTarget} target
 * @param {Object<string, () => void>} actions By `KeyboardEvent.key`.
 * @param {Element} [view] The keys count only while it is shown.
 */
function onKeys(target, actions, view) {
  target.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    // AltGr, which many layouts need for brackets, is reported as Ctrl with Alt.
    const isChord = event.metaKey || event.ctrlKey !== event.altKey;
    if (!action || isChord || event.defaultPrevented) return;
    if (view && !view.checkVisibility()) return;
    if (event.target.closest("input:not([type=checkbox]), select, dialog")) return;
    event.preventDefault();
    action();
  });
}

/**
 * Wraps a renderer so that equal data does not cost the user a selection or the focus.
 * @template T
 * @param {(data: T) => void} render
 * @returns {(data: T) => void}
 */
function whenChanged(render) {
  let shown;
  return (data) => {
    const next = JSON.stringify(data);
    if (next === shown) return;
    shown = next;
    render(data);
  };
}
