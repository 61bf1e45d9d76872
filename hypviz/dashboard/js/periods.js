// Explore's picture over time. The server sends each period as a scene of its own, when the slider asks for it.
/** @import {Model} from "../../pane/js/model.js" */
/** @import {PictureHost} from "../../pane/js/picture_component.js" */
/** @import {PictureOptions} from "../../plot/js/picture.js" */
/** @import {MapRecord} from "../../plot/js/types.js" */
import {Periods} from "../../plot/js/periods/periods.js";

// The component is made anew after a visit to another page, and must come back with the picture that it had.
let wasOnTimeline = true;

/** Return the hooks by which a host starts the picture of a period, or of any other network. @param {Model} model @param {PictureHost} host */
export function periodHooks(model, host) {
  /** @type {Periods | null} */
  let periods = null;
  let run = 0;
  const sent = () => ({place: host.read("sent_period"), series: host.read("sent_series")});
  model.on(["sent_period", "sent_series"], () => {
    const {series} = sent();
    if (series?.run === run) periods?.update(series.record);
    host.update();
  });
  return {
    /** The last period stays until the next one's map has come, so that the disk does not flash between two maps. */
    canStart(scene = 0, hasMap = false) {
      const {place, series} = sent();
      return !place || (place.scene === scene && hasMap && series?.run === place.run);
    },
    /** @param {PictureOptions} options @param {MapRecord[]} maps */
    create(options, maps) {
      const [{place, series}, last] = [sent(), periods];
      if (place?.run !== run) {
        last?.close();
        run = place?.run;
        periods = place && new Periods(series.record, (period) => host.send("period", {run: place.run, period}));
        if (periods) periods.isOnTimeline = wasOnTimeline;
        else wasOnTimeline = true;
        periods?.events.on(["period"], () => (wasOnTimeline = periods?.isOnTimeline ?? true));
      }
      return periods?.open(place.period, {...options, footer: null, remedy: ""}, maps);
    },
    onStart() {
      if (!periods) return;
      if (periods.bar.parentElement !== host.root) host.root.append(periods.bar);
      queueMicrotask(() => host.reportView()); // The view came from the last period's picture, and not from Python.
    },
  };
}
