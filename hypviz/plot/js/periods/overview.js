// The timeline as the third picture of a series, kept in step with the period on show and the node that is followed.
/** @import {Periods} from "./periods.js" */
import {fill, h} from "../dom.js";
import {changeDetector} from "../state/events.js";
import {createTimeline} from "../timeline/timeline.js";

/** Make the element that holds the timeline, which is first drawn when it is looked at. @param {Periods} periods */
export function timelineHolder(periods) {
  const element = h("div", {class: "timeline-holder"});
  const [isNewRecord, isNewPeriod, isNewNode] = [changeDetector(), changeDetector(), changeDetector()];
  /** @type {ReturnType<typeof createTimeline>} */
  let timeline;
  /** A browser forgets how far an element was scrolled when that is hidden, or moved to the next period's picture. */
  let scrollBack = () => {};
  const noteScrolling = () => {
    const sheet = element.querySelector(".sheet");
    const [left, top] = [sheet?.scrollLeft, sheet?.scrollTop];
    if (element.offsetWidth) scrollBack = () => element.querySelector(".sheet")?.scrollTo({left, top});
  };
  const update = () => {
    if (!periods.isOnTimeline) return;
    // The host may not have put the picture on the page yet, and nothing can be scrolled to until it has.
    if (!element.offsetWidth) return;
    const record = periods.series.record.timeline;
    if (isNewRecord(record)) {
      const onNode = (/** @type {number | null} */ member) => (isNewNode(timeline, member), periods.follow(member));
      timeline = createTimeline(record, {onPeriod: (period) => periods.openMap(period), onNode});
      fill(element, timeline.element);
    }
    timeline.redraw();
    scrollBack();
    if (isNewPeriod(timeline, periods.shown)) timeline.mark(periods.shown);
    if (isNewNode(timeline, periods.followed)) timeline.follow(periods.followed);
    noteScrolling();
  };
  element.addEventListener("scroll", noteScrolling, {capture: true});
  periods.events.on(["period"], () => queueMicrotask(update));
  new ResizeObserver(update).observe(element);
  return element;
}
