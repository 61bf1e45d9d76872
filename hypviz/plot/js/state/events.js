// The announcements by which the parts of one picture follow each other.

/**
 * Each names what has changed. "view" is anything that Python is told of, "selection" is what is selected or how it is
 * described, and "paint" follows each painting of the canvas.
 * @typedef {"frame" | "insight" | "map" | "view" | "selection" | "panel" | "edits" | "paint" | "period"} Change
 */

export class Events {
  #target = new EventTarget();

  /** Call a listener after each of these changes. @param {Change[]} changes @param {() => void} listener */
  on(changes, listener, {first = false} = {}) {
    for (const change of changes) this.#target.addEventListener(change, listener, {capture: first});
  }

  /**
   * Call a listener now, and again after each of these changes.
   * @param {Change[]} changes @param {() => void} listener
   */
  follow(changes, listener) {
    this.on(changes, listener);
    listener();
  }

  /** @param {Change[]} changes */
  announce(...changes) {
    for (const change of changes) this.#target.dispatchEvent(new Event(change));
  }
}

/** Make a function that says whether its arguments differ from its last ones, so that a panel is rebuilt only then. */
export function changeDetector() {
  /** @type {unknown[]} */
  let last = [];
  return (/** @type {unknown[]} */ ...inputs) => {
    const hasChanged = inputs.some((input, k) => input !== last[k]);
    last = inputs;
    return hasChanged;
  };
}
