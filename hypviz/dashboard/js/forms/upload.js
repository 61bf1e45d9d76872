// The browser's half of `Upload`.
/** @import {Send, View} from "./form.js" */
import {h} from "../../../plot/js/dom.js";
import {CHUNK} from "../chunks.js";

/** @param {Send} send @returns {View} */
export function upload(send) {
  const [input, caption] = [h("input", {type: "file"}), h("span")];
  const remove = h("button", {type: "button"}, "×");
  const element = h("div", {}, h("label", {}, input, caption));
  let [mostBytes, prompt, isRemovable, chosen, sending] = [0, "", false, "", Promise.resolve()];
  const showChosen = () => {
    caption.textContent = chosen || prompt;
    remove.ariaLabel = remove.title = `Remove ${chosen}`;
    if (!chosen || !isRemovable) remove.remove();
    else if (!remove.parentNode) element.append(remove);
  };
  const sendFile = async (/** @type {File} */ file) => {
    if (file.size > mostBytes) return send({kind: "too large", name: file.name});
    for (let start = 0; start < file.size; start += CHUNK)
      send({kind: "chunk", chunk: await file.slice(start, start + CHUNK).arrayBuffer()});
    send({kind: "whole", name: file.name});
  };
  const take = (/** @type {File | undefined} */ file) => {
    if (!file) return;
    chosen = file.name;
    showChosen();
    // In turn, or two files' chunks would mix.
    sending = sending.then(() => sendFile(file)).catch(() => send({kind: "unreadable", name: file.name}));
  };
  remove.addEventListener("click", () => {
    chosen = input.value = "";
    showChosen();
    input.focus();
    sending = sending.then(() => send({kind: "removed"}));
  });
  input.addEventListener("click", () => (input.value = "")); // So that the same file can be chosen again, once mended.
  input.addEventListener("change", () => take(input.files?.[0]));
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => (event.preventDefault(), take(event.dataTransfer?.files[0])));
  return {
    element,
    show(one) {
      [prompt, mostBytes, isRemovable] = [one.label, one.most_bytes, one.is_removable];
      showChosen();
    },
  };
}
