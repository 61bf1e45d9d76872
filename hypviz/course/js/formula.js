// Formulas as MathML, which browsers lay out and screen readers can speak. They are written with spaces between their
// parts: frac { a } { b }, sqrt { a }, a ^ { b }, a _ { b }, and "words in quotes". Words that begin with two spaces
// are a remark, set apart.

const MATHML = "http://www.w3.org/1998/Math/MathML";
const FUNCTIONS = /^(sinh?|cosh?|tanh?|coth|ln)$/;

/** @param {string} tag @param {(Element | string)[]} children */
function element(tag, ...children) {
  const made = document.createElementNS(MATHML, tag);
  made.append(...children);
  return made;
}

/** @param {string} width */
function space(width = "0.18em") {
  const made = element("mspace");
  made.setAttribute("width", width);
  return made;
}

/** @param {string} text */
export function formula(text) {
  const tokens = [...(text.match(/"[^"]*"|\S+/g) ?? [])];
  /** @returns {Element} */
  const row = () => {
    const parts = /** @type {Element[]} */ ([]);
    while (tokens.length && tokens[0] !== "}") {
      const script = {"^": "msup", _: "msub"}[tokens[0]];
      if (script) tokens.shift();
      parts.push(script ? element(script, parts.pop() ?? "", part()) : part());
    }
    tokens.shift();
    return element("mrow", ...parts);
  };
  /** @returns {Element} */
  const part = () => {
    const token = tokens.shift() ?? "";
    if (token === "{") return row();
    if (token === "frac") return element("mfrac", part(), part());
    if (token === "sqrt") return element("msqrt", part());
    if (token.startsWith('"  ')) return element("mrow", space("1em"), element("mtext", token.slice(3, -1)));
    if (token[0] === '"') return element("mi", token.slice(1, -1).replaceAll(" ", "\u00a0"));
    if (FUNCTIONS.test(token)) return element("mrow", space(), element("mi", token), space());
    if (/^\p{L}+$/u.test(token)) return element("mi", token);
    const sign = element(/^\d/.test(token) ? "mn" : "mo", token);
    sign.setAttribute("stretchy", "false");
    if (token === "|") for (const side of ["lspace", "rspace"]) sign.setAttribute(side, "0.05em");
    return sign;
  };
  const math = element("math", row());
  math.setAttribute("display", "block");
  return math;
}
