// What keys do while a counterpart has the focus, beyond what the browser does with them.

/** @type {Record<string, number>} */
const ALONG = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
/** @type {Record<string, import("../protocol.js").Operation>} */
const ON_SLIDERS = { ArrowRight: "increase", ArrowUp: "increase", ArrowLeft: "decrease", ArrowDown: "decrease" };

/**
 * @typedef {object} Situation
 * @property {import("./member.js").Member | undefined} member None if a dialog or a menu itself has the focus.
 * @property {HTMLElement[]} siblings The controls of the same group.
 * @property {boolean} isInFront Whether that group is a dialog or a menu.
 * @property {HTMLCanvasElement} canvas
 * @property {import("./index.js").Viewer} viewer
 */

/**
 * @param {KeyboardEvent} event
 * @param {Situation} situation
 * @returns {boolean} Whether the key has been used, so that the browser should not.
 */
export function handleKey({ key, shiftKey, ctrlKey, metaKey, altKey }, situation) {
  const { member, canvas, viewer } = situation;
  const command = ctrlKey || metaKey;
  const passOn = () => {
    viewer.send({ type: "key", key, shift: shiftKey, command });
    return true;
  };
  if (key === "Tab") return situation.isInFront && moveFocus(situation, shiftKey ? -1 : 1);
  if (key === "Escape") {
    if (viewer.holdsEscape()) return passOn();
    member?.discardTyping();
    canvas.focus({ preventScroll: true });
    return true;
  }
  const isOneLine = member?.type === "field" || member?.type === "stepper";
  if (isOneLine && key === "Enter" && !situation.isInFront) {
    // Leaving the field hands in its text, and the keys are the picture's again.
    canvas.focus({ preventScroll: true });
    return true;
  }
  if (member?.type === "field" || member?.type === "editor" || altKey) return false;
  if (command) return /^[zy]$/i.test(key) && passOn();
  if (member?.type === "stepper" && /^(\d|Arrow.*)$/.test(key)) return false;
  if (member?.type === "slider" && key in ON_SLIDERS) {
    member.operate(ON_SLIDERS[key]);
    return true;
  }
  if (key in ALONG) return moveFocus(situation, ALONG[key]);
  return key.length === 1 && key !== " " && passOn();
}

/**
 * Within the group, going round at its ends.
 * @param {Situation} situation
 * @param {number} step
 */
function moveFocus({ member, siblings }, step) {
  const place = member?.control ? siblings.indexOf(member.control) : Math.min(0, -step);
  siblings.at((place + step) % siblings.length)?.focus({ preventScroll: true });
  return true;
}
