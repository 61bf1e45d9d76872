// The browser's half of `Upload`.
/** @import {Send, View} from "./form.js" */
import {counted, h} from "../../../plot/js/dom.js";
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
  /** Several files go as one run of bytes, and the size limit is for them all. @param {File[]} files */
  const sendFiles = async (files, name = "") => {
    const bytes = new Blob(files);
    if (bytes.size > mostBytes) return send({kind: "too large", name});
    for (let start = 0; start < bytes.size; start += CHUNK)
      send({kind: "chunk", chunk: await bytes.slice(start, start + CHUNK).arrayBuffer()});
    if (files.length === 1) send({kind: "whole", name});
    else send({kind: "several", name, files: files.map(({name, size}) => ({name, size}))});
  };
  const take = (/** @type {FileList | null | undefined} */ list) => {
    const files = [...(list ?? [])];
    if (!files.length) return;
    const name = files[0].name + (files.length > 1 ? ` and ${counted(files.length - 1, "other")}` : "");
    chosen = name;
    showChosen();
    // In turn, or the chunks of two choices would mix.
    sending = sending.then(() => sendFiles(files, name)).catch(() => send({kind: "unreadable", name}));
  };
  remove.addEventListener("click", () => {
    chosen = input.value = "";
    showChosen();
    input.focus();
    sending = sending.then(() => send({kind: "removed"}));
  });
  input.addEventListener("click", () => (input.value = "")); // So that the same file can be chosen again, once mended.
  input.addEventListener("change", () => take(input.files));
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => (event.preventDefault(), take(event.dataTransfer?.files)));
  return {
    element,
    show(one) {
      [prompt, mostBytes, isRemovable] = [one.label, one.most_bytes, one.is_removable];
      input.multiple = one.takes_several;
      showChosen();
    },
  };
}
