// The browser's half of `Downloads`.
/** @import {Model} from "../../pane/js/model.js" */
import {download, h, unpack} from "../../plot/js/dom.js";

/** @param {{model: Model}} context */
export function downloads({model}) {
  model.on("msg:custom", ({name, packed}) => download(name, unpack(packed)));
  return h("span");
}
