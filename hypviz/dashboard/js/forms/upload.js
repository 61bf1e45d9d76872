// The browser's half of `Upload`.
/** @import {Send, View} from "./form.js" */
import {h} from "../../../plot/js/dom.js";
import {CHUNK} from "../host.js";

/** @param {Send} send @returns {View} */
export function upload(send) {
  const [input, caption] = [h("input", {type: "file"}), h("span")];
  const element = h("label", {}, input, caption);
  let [mostBytes, chosen, sending] = [0, "", Promise.resolve()];
  const sendFile = async (/** @type {File} */ file) => {
    if (file.size > mostBytes) return send({too_large: true});
    for (let start = 0; start < file.size; start += CHUNK) send({chunk: await file.slice(start, start + CHUNK).arrayBuffer()});
    send({name: file.name});
  };
  const take = (/** @type {File | undefined} */ file) => {
    if (!file) return;
    caption.textContent = chosen = file.name;
    sending = sending.then(() => sendFile(file)).catch(() => send({unreadable: true})); // In turn, or two files' chunks would mix.
  };
  input.addEventListener("click", () => (input.value = "")); // So that the same file can be chosen again, once mended.
  input.addEventListener("change", () => take(input.files?.[0]));
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => (event.preventDefault(), take(event.dataTransfer?.files[0])));
  return {element, show: (one) => ([caption.textContent, mostBytes] = [chosen || one.label, one.most_bytes])};
}
