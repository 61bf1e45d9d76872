// A page whose server cannot be reached would otherwise look alive, and ignore every click.
// A session cannot outlive its connection, so once the server answers again the page is loaded anew, and resumes.
import {button, fill, h} from "../../plot/js/dom.js";

const FIRST_WAIT = 1000; // ms
const LONGEST_WAIT = 5000;
const OPENS_WITHIN = 20_000; // A proxy may leave the request unanswered.
const LOST = "The connection to hypviz is lost. The page will come back by itself when it is there again.";
const NO_WEBSOCKET =
  "This page could not open its websocket to hypviz. A proxy or a firewall on the way may not pass websockets, " +
  "or the server may not allow the name in this address.";

const reloadButton = () => button("Reload", () => location.reload());

/** Say so if the first websocket, which is Bokeh's, does not open. Bokeh itself tells only the console. */
export function watchFirstConnection() {
  const Native = WebSocket;
  const fail = () =>
    fill(document.querySelector(".loading") ?? h("p"), h("span", {role: "alert"}, NO_WEBSOCKET), reloadButton());
  globalThis.WebSocket = class extends Native {
    /** @param {string | URL} url @param {string | string[]} [protocols] */
    constructor(url, protocols) {
      super(url, protocols);
      globalThis.WebSocket = Native;
      const timer = setTimeout(fail, OPENS_WITHIN);
      this.addEventListener("close", fail);
      this.addEventListener("open", () => (clearTimeout(timer), this.removeEventListener("close", fail)));
    }
  };
}

/** Stop the page from taking edits that nobody would hear, and reload it when the server is back. */
export async function announceLoss() {
  const message = h("span", {role: "alert"}, LOST);
  const banner = h("dialog", {class: "lost", "aria-label": "No connection"}, message);
  document.body.append(banner);
  // The course and the board need no server, so only what is round them is put out of use.
  const isLearning = new URLSearchParams(location.search).get("page") === "learn";
  const open = () => (isLearning ? banner.show() : banner.showModal());
  for (const part of document.querySelectorAll("body > header, body > aside")) part.toggleAttribute("inert", true);
  banner.addEventListener("close", open);
  open();
  for (let wait = FIRST_WAIT; ; wait = Math.min(1.3 * wait, LONGEST_WAIT)) {
    // At random, so that a class does not all return at once.
    await new Promise((resolve) => setTimeout(resolve, wait * (0.5 + Math.random())));
    if (await serverAnswers()) break;
  }
  const {risk} = document.body.dataset;
  if (!risk) return location.reload();
  fill(banner, fill(message, `The connection is back, but ${risk}.`), reloadButton());
}

/** By one of its scripts, since asking for the page itself would start a visit each time.
 * While the server is away a proxy may answer with any status, and even with a page of its own. */
async function serverAnswers() {
  const script = [...document.scripts].find(({src}) => src.startsWith(location.origin))?.src;
  const answer = await fetch(script ?? location.href, {method: "HEAD", cache: "no-store"}).catch(() => null);
  // Without a script of its own there is only the page, which does not take HEAD.
  return script
    ? Boolean(answer?.ok && answer.headers.get("content-type")?.includes("javascript"))
    : answer?.status === 405;
}
