// The entry point of an exported page.
/** @import {Frame, Insight, FullView, MapRecord, SceneRecord} from "./types.js" */
import {h} from "./dom.js";
import {createPicture} from "./picture.js";

/**
 * @param {HTMLElement} body
 * @param {{scene: SceneRecord, frame: Frame, insight: Insight, maps: MapRecord[], view: FullView, credit: string}} data
 */
export function showPage(body, {scene, frame, insight, maps, view, credit}) {
  const footer = h(
    "p",
    {class: "footer"},
    h("strong", {}, scene.name),
    ` · ${frame.method}`,
    credit && ` · Data: ${credit}`,
  );
  const remedy = 'Embed it with the method "optimised" and the start "communities".';
  const picture = createPicture({scene, frame, view, footer, remedy});
  picture.showInsight(insight);
  picture.showMaps(maps, true);
  const root = h("div", {class: "hypviz"}, picture.element);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.onchange = () => {
    root.classList.toggle("dark", dark.matches);
    picture.redraw();
  };
  root.classList.toggle("dark", dark.matches);
  body.append(root);
}
