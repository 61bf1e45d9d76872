// Pictures as files, for a worksheet: always on white, at one size, and with nothing that is only for dragging.
/** @import {Picture} from "./picture.js" */
import {button, download, h, svg} from "../../../plot/js/dom.js";
import {Frame} from "./frame.js";
import {FONT, LIGHT} from "./inks.js";
import {Pen} from "./pen.js";

const SIDE = 640; // pixels, of each picture
const CAPTION = 30;
const TYPE = 17;
const PNG_SCALE = 2.5;

/** Two to a row. @param {Picture[]} pictures @param {string} title */
export function sheet(pictures, title, side = SIDE, type = TYPE) {
  const columns = Math.min(pictures.length, 2);
  const [width, height] = [columns * side, Math.ceil(pictures.length / columns) * (side + CAPTION)];
  const cells = pictures.flatMap((picture, k) => {
    const [x, y] = [(k % columns) * side, Math.floor(k / columns) * (side + CAPTION)];
    const caption = {
      x: x + side / 2,
      y: y + 22,
      "text-anchor": "middle",
      "font-family": FONT,
      "font-size": type,
      fill: LIGHT.muted,
    };
    const pen = new Pen(new Frame(picture.model, picture.camera.view, side, side, picture.zoom), LIGHT, type);
    return [
      svg("text", caption, picture.title),
      svg("svg", {x, y: y + CAPTION, width: side, height: side}, picture.drawing(pen, false)),
    ];
  });
  return svg(
    "svg",
    {width, height, viewBox: `0 0 ${width} ${height}`},
    svg("title", {}, title),
    svg("rect", {width, height, fill: LIGHT.paper}),
    ...cells,
  );
}

/** @param {string} markup @returns {Promise<Blob | null>} */
async function asPng(markup) {
  const image = h("img", {src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(markup)}`});
  await image.decode();
  const canvas = h("canvas", {width: PNG_SCALE * image.width, height: PNG_SCALE * image.height});
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** @param {() => Picture[]} pictures @param {string} name of the file @param {string} title */
export function savingButtons(pictures, name, title) {
  const markup = () => new XMLSerializer().serializeToString(sheet(pictures(), title));
  return [
    button("Picture as SVG", () => download(`${name}.svg`, markup())),
    button("Picture as PNG", async () => download(`${name}.png`, (await asPng(markup())) ?? "")),
  ];
}
