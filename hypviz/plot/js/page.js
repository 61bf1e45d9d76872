// The entry point of an exported page.
/** @import {Frame, Insight, FullView, MapRecord, SceneRecord} from "./types.js" */
import {h} from "./dom.js";
import {createPicture} from "./picture.js";

/**
 * @param {HTMLElement} body
 * @param {{scene: SceneRecord, frame: Frame, insight: Insight, maps: MapRecord[], view: FullView, credit: string}} data
 */
export function showPage(body, {scene, frame, insight, maps, view, credit}) {
  const footer = pageFooter(scene, frame, credit);
  const remedy = 'Embed it with the method "optimised" and the start "communities".';
  const picture = createPicture({scene, frame, view, footer, remedy});
  picture.showInsight(insight);
  picture.showMaps(maps, true);
  body.append(themedPage(picture.redraw, picture.element));
}

/** @param {SceneRecord} scene @param {Frame} frame @param {string} credit */
export function pageFooter(scene, frame, credit) {
  return h("p", {class: "footer"}, h("strong", {}, scene.name), ` · ${frame.method}`, credit && ` · Data: ${credit}`);
}

/** Hold a page's contents in the reader's theme. @param {() => void} redraw @param {HTMLElement[]} contents */
export function themedPage(redraw, ...contents) {
  const root = h("div", {class: "hypviz"}, ...contents);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.onchange = () => {
    root.classList.toggle("dark", dark.matches);
    redraw();
  };
  root.classList.toggle("dark", dark.matches);
  return root;
}
