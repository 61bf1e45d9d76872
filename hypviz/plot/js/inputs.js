// Controls that are tied to a disk's view.
/** @import {Disk} from "./disk.js" */
/** @import {View} from "./types.js" */
import {h, offer} from "./dom.js";

/** The empty value stands for null.
 * @param {Disk} disk @param {keyof View} name @param {string} label @param {string[][]} options */
export function chooser(disk, name, label, options, usual = "") {
  const select = offer(h("select", {"aria-label": label}), options);
  select.addEventListener("change", () =>
    disk.change({[name]: select.value || null, ...(name === "colour" && {isolated: []})}),
  );
  disk.on(["view"], () => (select.value = String(disk.view[name] ?? usual)));
  return select;
}

/** @param {Disk} disk @param {"grid" | "labels" | "group_names" | "strays" | "weighted"} name @param {string} label */
export function toggle(disk, name, label) {
  const box = h("input", {type: "checkbox", onchange: () => disk.change({[name]: box.checked})});
  disk.on(["view"], () => (box.checked = disk.view[name]));
  return h("label", {class: "check"}, box, label);
}

/** @template {HTMLElement} E @param {Disk} disk @param {View["style"]} style @param {E} element */
export function onlyIn(disk, style, element) {
  disk.on(["view"], () => (element.hidden = disk.view.style !== style));
  return element;
}
