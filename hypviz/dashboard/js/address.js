// The browser's half of `AddressBar`: it writes the address, and tells the server of Back and Forward.
/** @import {Model} from "../../pane/js/model.js" */
import {h} from "../../plot/js/dom.js";

/** @param {{model: Model}} context */
export function address({model}) {
  let steps = 0; // How often the visitor has gone back or forward.
  let isNewEntry = true; // Whether the server has yet to describe the entry of the history that is open.
  const write = () => {
    // An address that the server wrote before it heard of the last step is of the page that has been left.
    if (model.entry?.steps !== steps) return;
    const {query, place, document} = model.entry;
    const [state, before] = [{place, document}, history.state];
    const hasMoved = !isNewEntry && (place !== before?.place || (before.document && document !== before.document));
    if (hasMoved) history.pushState(state, "", location.pathname + query);
    else history.replaceState(state, "", location.pathname + query + location.hash);
    isNewEntry = false;
  };
  addEventListener("popstate", ({state}) => {
    isNewEntry = true;
    model.send_msg({kind: "step", steps: ++steps, query: location.search, document: state?.document ?? ""});
  });
  model.on("entry", write);
  write();
  return h("span");
}
