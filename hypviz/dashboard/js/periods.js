// Explore's picture over time. The server sends each period as a scene of its own, when the slider asks for it.
/** @import {Model} from "../../pane/js/model.js" */
/** @import {PictureHost} from "../../pane/js/picture_component.js" */
/** @import {PictureOptions} from "../../plot/js/picture.js" */
/** @import {MapRecord} from "../../plot/js/types.js" */
import {Periods} from "../../plot/js/periods/periods.js";

/** Return the hooks by which a host starts the picture of a period, or of any other network. @param {Model} model @param {PictureHost} host */
export function periodHooks(model, host) {
  /** @type {Periods | null} */
  let periods = null;
  let run = 0;
  const sent = () => ({place: host.read("sent_period"), series: host.read("sent_series")});
  /** The server remembers whether a series was left on its timeline. @param {Periods} own */
  const keepPicture = (own) => {
    own.isOnTimeline = model.on_timeline;
    own.events.on(["period"], () => sent().place?.run === run && (model.on_timeline = own.isOnTimeline));
  };
  model.on(["sent_period", "sent_series"], () => {
    const {series} = sent();
    if (series?.run === run) periods?.update(series.record);
    host.update();
  });
  return {
    /** Whether a new series has been laid out, and its picture has yet to come. */
    isAwaited: () => Boolean(sent().place) && sent().place.run !== run,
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
        if (periods) keepPicture(periods);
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
