// In a node's details: the nodes and the groups that it exchanges most with.
/** @import {Parts} from "../parts.js" */
/** @import {WeightedLink} from "../state/weights.js" */
import {h, numberText} from "../dom.js";
import {amountsName} from "./amounts.js";
import {nodeButton, titledRows} from "./groups/pieces.js";

/** @typedef {Pick<Parts, "scene" | "appearance" | "grouping" | "actions">} Uses */

const LISTED = 5; // nodes. Even of a dense network, each node's five heaviest links are drawn.

/** List a node's partners, which only weights or directions give it. @param {Uses} parts @param {number} node */
export function partnerLists(parts, node) {
  const {scene, grouping, actions} = parts;
  const [{weights, record}, groups] = [scene, grouping.shown];
  // Of very many links the browser has a sample, which would give the wrong partners.
  const hasHeaviest = scene.size === record.totalNodes && scene.linkCount === record.drawnLinks;
  const links = (hasHeaviest && weights?.heaviestOf(scene.linksOf(node))) || [];
  const byGroup = groups?.destinationsOf(node) ?? [];
  /** @param {string} title @param {string} groupsTitle @param {WeightedLink[]} some @param {number} way */
  const section = (title, groupsTitle, some, way) => {
    const rows = some
      .slice(0, LISTED)
      .map(({source, target, weight}) =>
        nodeButton(parts, source === node ? target : source, h("small", {}, numberText(weight))),
      );
    const shares = (byGroup[way] ?? []).map(({group, percentage}) => {
      const choose = () => actions.choose({kind: "group", group});
      const name = groups?.name(group);
      return h(
        "button",
        {type: "button", title: name, onclick: choose},
        h("span", {}, name),
        h("small", {}, `${percentage} %`),
      );
    });
    return [
      titledRows(title, amountsName(weights), rows),
      titledRows(groupsTitle, amountsName(groups?.weights ?? null), shares),
    ];
  };
  if (!record.directed) return section("Strongest partners", "With groups", links, 0);
  const [sent, received] = [links.filter(({source}) => source === node), links.filter(({target}) => target === node)];
  return [...section("Sends most to", "To groups", sent, 0), ...section("Gets most from", "From groups", received, 1)];
}
