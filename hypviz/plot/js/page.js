// The entry point of an exported page.
/** @import {Frame, Insight, MapRecord, SceneRecord, View} from "./types.js" */
import {Disk} from "./disk.js";
import {h} from "./dom.js";
import {explorer} from "./explorer.js";

/**
 * @param {HTMLElement} body
 * @param {{scene: SceneRecord, frame: Frame, insight: Insight, maps: MapRecord[], view: View, credit: string}} data
 */
export function showPage(body, {scene, frame, insight, maps, view, credit}) {
  const disk = new Disk(scene, frame, view);
  disk.showInsight(insight);
  disk.showMaps(maps, true);
  const footer = h(
    "p",
    {class: "footer"},
    h("strong", {}, scene.name),
    ` · ${frame.method}`,
    credit && ` · Data: ${credit}`,
  );
  const root = h(
    "div",
    {class: "hypviz"},
    explorer(disk, footer, 'Embed it with the method "optimised" and the start "communities".'),
  );
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.onchange = () => {
    root.classList.toggle("dark", dark.matches);
    disk.plane.redraw();
  };
  root.classList.toggle("dark", dark.matches);
  body.append(root);
}
