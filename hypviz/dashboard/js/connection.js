// A page whose server has gone would otherwise look alive, and ignore every click.
import {button, h} from "../../plot/js/dom.js";

const BANNER = `position: fixed; z-index: 2000; top: 56px; left: 50%; translate: -50%; display: flex; gap: 12px; align-items: center;
  width: max-content; max-width: 90%; padding: 10px 16px; border-radius: 8px; color: white; background: #a61e4d;
  box-shadow: 0 4px 16px #0005; font: 14px/1.4 Roboto, system-ui, sans-serif`;

export function announceLoss() {
  const text = "The connection to hypviz is lost, so nothing can be run or exported.";
  document.body.append(h("div", {role: "alert", style: BANNER}, text, button("Start again", () => location.reload())));
}
