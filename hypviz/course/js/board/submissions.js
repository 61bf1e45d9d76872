// Reading what students hand in: pasted text with links in it, and files. Each link or file gives one submission, good
// or bad.
/** @import {Work} from "./document.js" */
import {MOST_BYTES, Refusal, read, unpacked} from "./document.js";

/**
 * It has either `work`, or in `problem` a sentence that says why not.
 * @typedef {{name: string, work?: Work, problem?: string}} Submission
 */

/** Mail programs may wrap a link in one of their own, which escapes the `#` and the `=`. */
const CONSTRUCTION = /(?:#|%23)board(?:=|%3D)([\w-]*)/i;
const SCHEME = /(?:https?|file):\/\//i;
const LIST_FILE = /\.(txt|csv|tsv)$/i;
const MOST_LIST_BYTES = 10_000_000;
const LONGEST_LABEL = 120; // characters
const MOST_WRAPPED_LINES = 200;
const LEADING_SEPARATORS = /^[\s,;:|">)\]–-]+/;
const TRAILING_SEPARATORS = /[\s,;:|"<([–-]+$/;
const NO_CONSTRUCTION = "That link holds no construction; ask for the one that File → Copy a link gives.";

/** Whether text has a link with a construction in it, whatever address that is at. @param {string} text */
export function hasLink(text) {
  return CONSTRUCTION.test(text);
}

/** One submission for each link, named by the other words on its line, and one for each line with no link.
 * @param {string} text @returns {Submission[]} */
export function fromText(text) {
  if (isJson(text) && !hasLink(text)) return [attempt("", () => read(text, "That text"))];
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  return withNamesJoined(unwrapped(lines)).flatMap(fromLine);
}

/**
 * A construction's file gives one submission, and a list of links one for each.
 * @param {File} file @returns {Promise<Submission[]>}
 */
export async function fromFile(file) {
  const [name, isList] = [label(file.name), LIST_FILE.test(file.name)];
  const tooLarge = [{name, problem: `That file is over the board’s limit of ${MOST_BYTES / 1000} kB.`}];
  if (file.size > (isList ? MOST_LIST_BYTES : MOST_BYTES)) return tooLarge;
  const text = await textOf(file);
  if (text === null)
    return [{name, problem: "That could not be read as a file; if it is a folder, drop the files that are in it."}];
  if (isJson(text) || !hasLink(text))
    return file.size > MOST_BYTES ? tooLarge : [attempt(name, () => read(text, "That file"))];
  if (isList) return fromText(text).map((one) => ({...one, name: one.name || name}));
  return text
    .split(/[\r\n]+/)
    .filter(hasLink)
    .flatMap(fromLine)
    .map((one) => ({...one, name})); // A saved shortcut, mail or page.
}

/** A spreadsheet saves "Unicode text" as UTF-16. @param {File} file */
async function textOf(file) {
  const bytes = await file.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => null,
  );
  return bytes && new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

/** @param {string} text */
function isJson(text) {
  return text.trimStart().startsWith("{");
}

/** @param {string} name @param {() => Work} open @returns {Submission} */
export function attempt(name, open) {
  try {
    return {name, work: open()};
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {name, problem: error.message};
  }
}

/** @param {string} line @returns {Submission[]} */
function fromLine(line) {
  const parts = line.split(CONSTRUCTION); // Text, a construction, text, and so on.
  if (parts.length === 1)
    return [
      SCHEME.test(line)
        ? {name: label(beforeAddress(line) || line), problem: NO_CONSTRUCTION}
        : {name: label(line), problem: "That line has no link in it."},
    ];
  const after = parts.length === 3 ? label(parts[2].replace(/^[&.%=]\S*/, "")) : "";
  return parts.flatMap((part, k) =>
    k % 2 ? [attempt(label(beforeAddress(parts[k - 1])) || after, () => unpacked(part))] : [],
  );
}

/** The words before the address that ends this text. @param {string} text */
function beforeAddress(text) {
  const start = text.search(SCHEME);
  return text.slice(0, start < 0 ? Math.max(text.lastIndexOf(" "), text.lastIndexOf("\t"), 0) : start);
}

/** A name without the punctuation that parts it from its link. @param {string} text */
function label(text) {
  return text
    .slice(0, LONGEST_LABEL)
    .replace(/\t|","/g, " ")
    .replace(LEADING_SEPARATORS, "")
    .replace(TRAILING_SEPARATORS, "");
}

/** Mail breaks a long link over lines. They are joined only if that makes the link whole. @param {string[]} lines */
function unwrapped(lines) {
  const isWhole = (/** @type {string} */ line) => Boolean(fromLine(line).at(-1)?.work);
  const joined = [];
  for (let k = 0; k < lines.length; k++) {
    let [line, end] = [lines[k], k];
    const mayGoOn = () => end - k < MOST_WRAPPED_LINES && /^[\w-]+>?$/.test(lines[end + 1] ?? "");
    while (hasLink(line) && mayGoOn() && !isWhole(line)) line += lines[++end];
    if (end > k && isWhole(line)) [lines[end], k] = [line, end];
    joined.push(lines[k]);
  }
  return joined;
}

/**
 * A line of its own names the link under it if it ends in a colon, or if names and links take turns throughout. Any
 * other line could be a student who sent nothing, whose name must not go to another's work.
 * @param {string[]} lines
 */
function withNamesJoined(lines) {
  const isWords = (/** @type {string} */ line) => !hasLink(line) && !SCHEME.test(line);
  const isBareLink = (line = "") => !isWords(line) && !label(beforeAddress(line.split(CONSTRUCTION)[0]));
  const takeTurns = lines.length > 2 && lines.every((line, k) => (k % 2 ? isBareLink(line) : isWords(line)));
  const namesNext = lines.map(
    (line, k) => isWords(line) && isBareLink(lines[k + 1]) && (takeTurns || line.endsWith(":")),
  );
  return lines.flatMap((line, k) => (namesNext[k] ? [] : [namesNext[k - 1] ? `${lines[k - 1]} ${line}` : line]));
}
