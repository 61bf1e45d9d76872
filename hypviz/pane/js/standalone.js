// The browser's half of `LayoutPane`.
/** @import {Model} from "./model.js" */
/** @import {Picture} from "../../plot/js/picture.js" */
import {PictureHost} from "./picture_component.js";

const REMEDY = 'Embed it with the method "optimised" and the start "communities".';

/** @param {{model: Model}} context */
export function render({model}) {
  const host = new PictureHost(model);
  const onStart = (/** @type {Picture} */ picture) =>
    picture.on("selection", () => host.send("selection", {nodes: picture.selectedNodes()}));
  host.connect({remedy: REMEDY}, {onStart});
  // A notebook would take keys that are typed here for its own commands.
  host.root.addEventListener("keydown", (event) => event.stopPropagation());
  return host.root;
}
