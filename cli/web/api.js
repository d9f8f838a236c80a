// The live page's client of the HTTP API.
"use strict";
/* exported ApiError, request, requestJson, download, setToken, hasToken */

const TOKEN_KEY = "fakeims-token";
const REQUEST_TIMEOUT_MS = 10000;

/** The server answered, and refused. */
class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} token Kept until the tab is closed. */
function setToken(token) {
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** @returns {boolean} */
function hasToken() {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

/**
 * @param {string} path Relative, so that the page also works under a proxy's prefix.
 * @param {string} [method]
 * @param {Object} [body]
 * @returns {Promise<Response>}
 */
async function request(path, method = "GET", body) {
  const headers = {};
  if (hasToken()) headers.Authorization = `Bearer ${sessionStorage.getItem(TOKEN_KEY)}`;
  if (body) headers["Content-Type"] = "application/json";
  const response = await fetch(path, {
    method,
    headers,
    body: body && JSON.stringify(body),
    cache: "no-store",
    signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
  });
  if (response.ok) return response;
  const {error} = await response.json().catch(() => ({}));
  throw new ApiError(response.status, error || `the server answered ${response.status}`);
}

/** @type {(route: string, method?: string, body?: Object) => Promise<*>} */
async function requestJson(route, method, body) {
  return (await request(`api/v1/${route}`, method, body)).json();
}

/**
 * Saves a route's answer. A plain link could not carry the token.
 * @param {string} route
 * @param {string} name The file's.
 */
async function download(route, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(`api/v1/${route}`)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REQUEST_TIMEOUT_MS);
}
