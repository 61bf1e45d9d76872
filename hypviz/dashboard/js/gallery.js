// The browser's half of `GalleryPane`.
/** @import {Model} from "../../pane/js/model.js" */
/** @import {Parts} from "../../plot/js/parts.js" */
import {fill, h} from "../../plot/js/dom.js";
import {attachGestures} from "../../plot/js/input/gestures.js";
import {legend} from "../../plot/js/panels/legend.js";
import {colourChooser, search} from "../../plot/js/panels/toolbar.js";
import {createParts} from "../../plot/js/parts.js";
import {createProbe} from "../../plot/js/probe.js";
import {showFrame} from "../../plot/js/state/receiving.js";
import {Channel} from "../../plot/js/state/scene.js";
import {fullView} from "../../plot/js/state/view.js";
import {themedRoot} from "../../pane/js/model.js";

const LINKED = /** @type {const} */ (["colour", "links", "isolated", "selected"]);

/** @param {{model: Model}} context */
export function render({model}) {
  /** @type {Parts[]} */
  let disks = [];
  let sceneNumber = 0;
  const root = themedRoot(model, () => disks.forEach((disk) => disk.plane.redraw()));
  const grid = h("div", {class: "disks"});
  const linked = (/** @type {Parts} */ disk) => Object.fromEntries(LINKED.map((name) => [name, fullView(disk)[name]]));
  const share = (/** @type {Parts} */ source) => {
    const changes = linked(source);
    for (const disk of disks)
      if (JSON.stringify(linked(disk)) !== JSON.stringify(changes)) disk.actions.change(changes);
  };
  const add = (/** @type {any} */ frame) => {
    const view = {...(disks[0] && linked(disks[0])), labels: false, group_names: false};
    const disk = createParts(model.scene.record, frame, view);
    disk.plane.margin = 6;
    attachGestures(disk, true);
    disk.events.on(["view"], () => share(disk));
    grid.append(h("figure", {}, h("figcaption"), disk.plane.element));
    disks.push(disk);
  };
  const update = () => {
    const {scene, frames} = model;
    if (!scene || frames?.scene !== scene.number) return;
    const fresh = scene.number !== sceneNumber;
    disks = disks.slice(0, fresh ? 0 : frames.all.length);
    fill(grid, ...[...grid.children].slice(0, disks.length));
    sceneNumber = scene.number;
    grid.style.setProperty("--count", String(frames.expected));
    grid.classList.toggle("many", frames.expected > 4);
    frames.all.forEach((/** @type {any} */ [title, frame], /** @type {number} */ k) => {
      if (!disks[k]) add(frame);
      else if (disks[k].layout.frame.theta !== frame.theta) showFrame(disks[k], frame, 400);
      const open =
        model.opens &&
        h(
          "button",
          {
            type: "button",
            class: "link",
            "aria-label": `Open ${title} in Explore`,
            onclick: () => model.send_msg({kind: "open", title}),
          },
          "Explore ›",
        );
      fill(grid.children[k].children[0], h("strong", {}, title), open, h("small", {}, frame.summary));
    });
    const community = new Channel(frames.community);
    for (const disk of disks) {
      disk.scene.channels.set(community.key, community);
      disk.events.announce("map");
    }
    if (!fresh) return;
    const colour = h("label", {}, "Colour", colourChooser(disks[0], false));
    fill(root, h("div", {class: "toolbar"}, search(disks[0]), colour), grid, legend(disks[0], false));
  };
  root.classList.add("gallery");
  model.on(["scene", "frames"], update);
  update();
  return Object.defineProperty(root, "probes", {get: () => disks.map(createProbe)});
}
