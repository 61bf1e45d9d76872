/** @import {Pixel} from "../../../plot/js/types.js" */
/** @import {Handle, Lesson} from "./classroom.js" */
/** @import {Route} from "../../../plot/js/route.js" */
import {routeDetails} from "../../../plot/js/details.js";
import {Disk} from "../../../plot/js/disk.js";
import {button, fill, percent} from "../../../plot/js/dom.js";
import {distance} from "../../../plot/js/geometry.js";
import {apart} from "../../../plot/js/gestures.js";
import {findRoute} from "../../../plot/js/route.js";

/** @type {Lesson} */
export const routing = {
  text: [
    "Pass a packet between two football teams, using only the games played. No team has a map. Each just hands it to whichever of its opponents is hyperbolically nearest to the destination. Drag either end.",
    "If the packet comes back to a team, it is lost. GR averages over all pairs of teams, counting a lost packet as 0:",
  ],
  formula: "<mtext>GR</mtext><mo>=</mo><mtext>mean of</mtext><mspace width='0.4em'/><mfrac><mtext>shortest hops</mtext><mtext>greedy hops</mtext></mfrac>",
  question: "Find a packet that is lost. Was it far from its destination when it got stuck?",
  answer: "Usually it was close: it reached a team that lies near the destination but never played it. Then it steps away, and the nearest team from there is the one that it just left.",

  async start(classroom) {
    const {scene, frame} = await classroom.ask("football");
    const disk = new Disk(scene, frame, {spread: 0.6});
    const nodes = [...disk.scene.labels.keys()];
    const routesTo = (destination = 0) => nodes.filter((node) => node !== destination).map((node) => findRoute(disk.scene, disk.pointOf, node, destination));
    const nearest = (/** @type {Pixel} */ pixel, except = -1) => nodes.filter((node) => node !== except).reduce((a, b) => (apart(disk.pixelOf(b), pixel) < apart(disk.pixelOf(a), pixel) ? b : a));
    /** @type {Handle[]} */
    const handles = [0, 1].map((end) => ({
      name: "",
      at: () => disk.pointOf(disk.routeEnds[end]),
      move(_, pixel) {
        const byKey = apart(pixel, disk.pixelOf(disk.routeEnds[end])) < 13 && disk.plane.canvas.matches(":focus-visible");
        const node = nearest(pixel, byKey ? disk.routeEnds[end] : -1);
        disk.setRoute(end ? [disk.routeEnds[0], node] : [node, disk.routeEnds[1]], false);
      },
    }));
    classroom.add(disk.plane, "Angles are spread, for display only");
    disk.addEventListener("paint", classroom.drag(disk.plane, handles));
    disk.addEventListener("focus", () => {
      const routes = routesTo(disk.routeEnds[1]);
      classroom.show([
        ["Teams that can reach this one", percent(routes.filter((route) => route.arrived).length / routes.length)],
        ["GR of the whole layout", frame.routingText],
        ...(disk.route?.arrived === false ? [["Teams nearer than the packet came", `${nearerThan(disk, disk.route)} of ${routes.length}`]] : []),
      ]);
      fill(classroom.charts, ...routeDetails(disk));
    });
    const send = (/** @type {boolean} */ arrives) => {
      const from = Math.floor(Math.random() * nodes.length);
      for (let k = 0; k < nodes.length; k++) {
        const found = routesTo((from + k) % nodes.length).filter((route) => route.arrived === arrives && route.greedy.length > 3);
        if (found.length) return disk.setRoute([found[from % found.length].greedy[0], found[0].destination]);
      }
    };
    classroom.controls.append(button("Send it again", () => disk.setRoute(disk.routeEnds)), button("Another route", () => send(true)), button("One that gets lost", () => send(false)));
    const longest = routesTo(0).filter((route) => route.arrived).reduce((a, b) => (b.shortest.length > a.shortest.length ? b : a));
    disk.setRoute([longest.greedy[0], 0]);
  },
};

/** How many other nodes lie nearer to the destination than any on the route. @param {Disk} disk @param {Route} route */
function nearerThan(disk, {greedy, destination}) {
  const toGo = (node = 0) => distance(disk.pointOf(node), disk.pointOf(destination));
  const nearest = Math.min(...greedy.map(toGo));
  return [...disk.r.keys()].filter((node) => node !== destination && toGo(node) < nearest).length;
}
