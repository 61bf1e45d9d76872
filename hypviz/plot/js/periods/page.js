// The entry point of an exported page of a series. It holds every period, and so answers the slider itself.
/** @import {Frame, Insight, FullView, MapRecord, SceneRecord} from "../types.js" */
/** @import {SeriesRecord} from "./series.js" */
import {h} from "../dom.js";
import {pageFooter, themedPage} from "../page.js";
import {replacePicture} from "../picture.js";
import {Periods} from "./periods.js";

/** @typedef {{scene: SceneRecord, frame: Frame, insight: Insight, maps: MapRecord[], view: FullView}} PeriodData */

/** @param {HTMLElement} body @param {{series: SeriesRecord, periods: PeriodData[], credit: string}} data */
export function showPage(body, data) {
  /** @type {{element: HTMLElement, redraw(): void}} */
  let shown = {element: h("div"), redraw() {}};
  const open = (period = 0) => {
    const {scene, frame, insight, maps, view} = data.periods[period];
    const picture = periods.open(period, {scene, frame, view, footer: pageFooter(scene, frame, data.credit)}, maps);
    picture.showInsight(insight);
    replacePicture(shown.element, picture.element);
    shown = picture;
  };
  const periods = new Periods(data.series, open);
  body.append(themedPage(() => shown.redraw(), shown.element, periods.bar));
  open(periods.series.last);
}
