// A page whose server has gone would otherwise look alive, and ignore every click.
// A session cannot outlive its connection, so once the server answers again the page is loaded anew, and resumes.
import {button, fill, h} from "../../plot/js/dom.js";

const BANNER = `position: fixed; z-index: 2000; top: 56px; left: 50%; translate: -50%; display: flex; gap: 12px; align-items: center;
  width: max-content; max-width: 90%; padding: 10px 16px; border-radius: 8px; color: white; background: #a61e4d;
  box-shadow: 0 4px 16px #0005; font: 14px/1.4 Roboto, system-ui, sans-serif`;
const FIRST_WAIT = 1000; // ms
const LONGEST_WAIT = 5000;

export async function announceLoss() {
  const banner = h("div", {role: "alert", style: BANNER}, "The connection to hypviz is lost. The page will come back by itself when it is there again.");
  document.body.append(banner);
  for (let wait = FIRST_WAIT; ; wait = Math.min(1.3 * wait, LONGEST_WAIT)) {
    // At random, so that a class does not all return at once.
    await new Promise((resolve) => setTimeout(resolve, wait * (0.5 + Math.random())));
    if (await serverAnswers()) break;
  }
  if (!document.body.hasAttribute("data-at-risk")) return location.reload();
  fill(banner, "The connection is back, but this network was not kept, and must be opened again.", button("Reload", () => location.reload()));
}

/** By a static file: asking for the page itself would start a visit each time. */
async function serverAnswers() {
  const own = [...document.scripts].find(({src}) => src.startsWith(location.origin))?.src ?? location.href;
  return fetch(own, {method: "HEAD", cache: "no-store"}).then(({status}) => status < 500, () => false);
}
