// A lesson's statement with its formulas, which are set in the course's own font and shrink until they are seen whole.
import {h} from "../../plot/js/dom.js";
import {formula} from "./formula.js";

const MATH_FONT = "hypviz math"; // As `course.css` calls it.
const LEAST_SIZE = 50; // per cent
const SIZE_STEP = 3;

/**
 * Give the document the font of the formulas, once the course is on the page. MathML draws roots and large signs only
 * from a font that is made for it, and a visitor may have none. The stylesheet holds it as a property, since a shadow
 * root ignores `@font-face`.
 * @param {HTMLElement} course
 */
export function installMathFont(course) {
  const observer = new ResizeObserver(() => {
    const source = getComputedStyle(course).getPropertyValue("--math-font");
    if (!source) return;
    observer.disconnect();
    document.fonts.add(new FontFace(MATH_FONT, source));
  });
  observer.observe(course);
}

/**
 * The statement in words, and under it the formulas.
 * @param {string} words @param {string[]} formulas as `formula.js` reads them
 */
export function statement(words, formulas) {
  return h("div", {class: "statement"}, h("p", {}, words), h("div", {class: "formulas"}, ...formulas.map(formula)));
}

/**
 * Fit an article's formulas again whenever it changes size, or they do because their font has come.
 * @param {HTMLElement} article
 */
export function keepFormulasWhole(article) {
  const formulas = /** @type {HTMLElement} */ (article.querySelector(".formulas"));
  const observer = new ResizeObserver(() => requestAnimationFrame(() => fit(formulas, article)));
  for (const part of [article, ...formulas.children]) observer.observe(part);
}

/**
 * Type does not shrink in exact proportion, so each size is tried. Nobody scrolls a slide, so there the height must fit
 * too.
 * @param {HTMLElement} formulas @param {HTMLElement} article
 */
function fit(formulas, article) {
  const boxOf = (/** @type {Element} */ part) => part.getBoundingClientRect();
  const isTooWide = () => [...formulas.children].some((math) => boxOf(math).width > boxOf(formulas).width);
  const isTooTall = () =>
    article.closest(".presenting") && boxOf(formulas).bottom + article.scrollTop > boxOf(article).bottom;
  for (let size = 100; size >= LEAST_SIZE; size -= SIZE_STEP) {
    formulas.style.fontSize = `${size}%`;
    if (!isTooWide() && !isTooTall()) return;
  }
}
