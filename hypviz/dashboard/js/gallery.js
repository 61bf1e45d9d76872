// The browser's half of `GalleryPane`.
/** @import {Model} from "./host.js" */
/** @import {View} from "../../plot/js/types.js" */
import {Disk} from "../../plot/js/disk.js";
import {fill, h} from "../../plot/js/dom.js";
import {attachGestures} from "../../plot/js/gestures.js";
import {chooser} from "../../plot/js/inputs.js";
import {legend} from "../../plot/js/legend.js";
import {Channel} from "../../plot/js/scene.js";
import {colourChoices, search} from "../../plot/js/toolbar.js";
import {themedRoot} from "./host.js";

const LINKED = /** @type {const} */ (["colour", "links", "isolated", "selected"]);

/** @param {{model: Model}} context */
export function render({model}) {
  /** @type {Disk[]} */
  let disks = [];
  let sceneNumber = 0;
  const root = themedRoot(model, () => disks.forEach((disk) => disk.plane.redraw()));
  const grid = h("div", {class: "disks"});
  const linked = (/** @type {View} */ view) => Object.fromEntries(LINKED.map((name) => [name, view[name]]));
  const share = (/** @type {Disk} */ source) => {
    const changes = linked(source.view);
    for (const disk of disks) if (JSON.stringify(linked(disk.view)) !== JSON.stringify(changes)) disk.change(changes);
  };
  const add = (/** @type {any} */ frame) => {
    const disk = new Disk(model.scene.record, frame, {
      ...(disks[0] && linked(disks[0].view)),
      labels: false,
      group_names: false,
    });
    disk.plane.margin = 6;
    attachGestures(disk, true);
    disk.addEventListener("view", () => share(disk));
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
      else if (disks[k].frame.theta !== frame.theta) disks[k].showFrame(frame, 400);
      const open =
        model.opens &&
        h(
          "button",
          {
            type: "button",
            class: "link",
            "aria-label": `Open ${title} in Explore`,
            onclick: () => model.send_msg({open: title}),
          },
          "Explore ›",
        );
      fill(
        grid.children[k].children[0],
        h("strong", {}, title),
        open,
        h(
          "small",
          {},
          `GR ${frame.routingText}${frame.caveat ? " (its aim)" : ""} · ${frame.lossName} ${frame.lossText}`,
        ),
      );
    });
    const community = new Channel(frames.community);
    for (const disk of disks) {
      disk.scene.channels.set(community.key, community);
      disk.announce("map");
    }
    if (fresh) fill(root, controls(disks[0]), grid, legend(disks[0], false));
  };
  root.classList.add("gallery");
  model.on(["scene", "frames"], update);
  update();
  // `disks` is there for scripts and tests that drive the page.
  return Object.defineProperty(root, "disks", {get: () => disks});
}

/** @param {Disk} disk */
function controls(disk) {
  const {record} = disk.scene;
  const colours = colourChoices(disk.scene).filter(([key]) => key !== record.lossKey);
  return h(
    "div",
    {class: "toolbar"},
    search(disk),
    h("label", {}, "Colour", chooser(disk, "colour", "Colour by", colours, record.defaultColour)),
  );
}
