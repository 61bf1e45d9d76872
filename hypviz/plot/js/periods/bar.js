// The slider that goes through the periods, with Play and the key to the marks. It outlasts each period's picture.
/** @import {Periods} from "./periods.js" */
import {button, fill, h, numberText} from "../dom.js";
import {MARKS} from "./marks.js";

/** @param {Periods} periods */
export function periodBar(periods) {
  const {last} = periods.series;
  const slider = h("input", {
    type: "range",
    min: 0,
    max: last,
    step: 1,
    "aria-label": "Period",
    oninput: () => periods.goTo(slider.valueAsNumber),
  });
  const play = button("", () => periods.togglePlaying());
  const back = button("◀", () => periods.goTo(periods.wanted - 1), "Previous period");
  const on = button("▶", () => periods.goTo(periods.wanted + 1), "Next period");
  const [label, key] = [h("strong"), h("p", {class: "key"})];
  const labelOf = (period = 0) => periods.series.periods[period].label;
  const longest = Math.max(...periods.series.periods.map((period) => period.label.length));
  label.style.width = `${Math.min(longest, 24) + 1}ch`;
  periods.events.on(["period"], () => {
    const {wanted, shown, isPlaying, isOnTimeline} = periods;
    slider.valueAsNumber = wanted;
    slider.ariaValueText = label.title = labelOf(wanted);
    fill(label, labelOf(wanted)).classList.toggle("awaited", wanted !== shown);
    fill(play, isPlaying ? "Pause" : "Play periods");
    fill(key, ...(isOnTimeline ? [] : markKeys(periods)));
  });
  const ends = [0, last].map((period) => h("small", {}, labelOf(period)));
  const controls = h("div", {}, play, back, on, label, ends[0], slider, ends[1]);
  return h("section", {class: "period-bar", "aria-label": "Periods", hidden: !last}, controls, key);
}

/** @param {Periods} periods */
function markKeys({marked, shown}) {
  if (!shown) return ["This is the first period."];
  return MARKS.map(({text, ink, width, isDashed}, k) => {
    const ring = h("i", {style: `border: ${width}px ${isDashed ? "dashed" : "solid"} var(--${ink})`});
    return h("span", {}, ring, `${numberText(marked[k].length)} ${text}`);
  });
}
