// The course as a page by itself. Its place is in the address: #lesson=NAME, #board, or #board=CONSTRUCTION.
/** @import {Networks} from "./stage.js" */
import {h} from "../../plot/js/dom.js";
import {Course} from "./course.js";

/** @param {HTMLElement} body @param {{networks: Networks, credit: string}} data */
export function showSite(body, data) {
  const addressOf = (/** @type {string} */ place) => (place === "board" ? "#board" : place ? `#lesson=${place}` : "#");
  let isFollowing = false;
  const course = new Course({
    addressOf,
    linkToBoard: (packed) => `${location.href.split("#")[0]}#board=${packed}`,
    arrived(place, title) {
      document.title = `${title} · hypviz`;
      // A construction leaves the address once it is open, or a reload would undo the work done on it since.
      history[isFollowing ? "replaceState" : "pushState"](null, "", addressOf(place));
    },
  });
  const follow = () => {
    const asked = new URLSearchParams(location.hash.slice(1));
    isFollowing = true;
    course.show(asked.has("board") ? "board" : (asked.get("lesson") ?? ""), asked.get("board") || null);
    isFollowing = false;
  };
  const [root, dark] = [h("div", {class: "hypviz"}, course.element), matchMedia("(prefers-color-scheme: dark)")];
  const theme = () => (root.classList.toggle("dark", dark.matches), course.page?.redraw());
  dark.addEventListener("change", theme);
  addEventListener("hashchange", follow);
  body.replaceChildren(root);
  course.supply(data);
  theme();
  follow();
}
