// Keyboard handling while an accessible element has the focus, beyond the browser's default.

/**
 * How far each arrow key moves the focus through a group's controls.
 * @type {Record<string, number>}
 */
const FOCUS_STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
/** @type {Record<string, import("../protocol.js").Operation>} */
const SLIDER_OPERATIONS = { ArrowRight: "increase", ArrowUp: "increase", ArrowLeft: "decrease", ArrowDown: "decrease" };
/** @type {Record<string, import("../protocol.js").Operation>} */
const STEPPER_OPERATIONS = { ArrowUp: "increase", ArrowDown: "decrease" };

/**
 * Where the focus is when a key is pressed.
 * @typedef {object} FocusContext
 * @property {import("./element.js").AccessibleElement | undefined} accessible The focused element, or undefined if
 *   a dialog or a menu itself has the focus.
 * @property {HTMLElement[]} siblings All the controls in the focused group.
 * @property {boolean} isInFront Whether the focused group is the topmost dialog, popup or menu.
 * @property {HTMLCanvasElement} canvas
 * @property {import("./index.js").Viewer} viewer
 */

/**
 * Acts on a key press: moves the focus, steps a slider or passes the key on to the viewer.
 * @param {KeyboardEvent} event
 * @param {FocusContext} context
 * @returns {boolean} Whether the key was handled, so that its default action must be prevented.
 */
export function handleKey({ key, shiftKey, ctrlKey, metaKey, altKey }, context) {
  const { accessible, canvas, viewer } = context;
  const command = ctrlKey || metaKey;
  const passOn = () => {
    viewer.send({ type: "key", key, shift: shiftKey, command });
    return true;
  };
  if (key === "Tab") return context.isInFront && moveFocus(context, shiftKey ? -1 : 1);
  if (key === "Escape") {
    if (viewer.holdsEscape()) return passOn();
    accessible?.value?.restore();
    canvas.focus({ preventScroll: true });
    return true;
  }
  if (endsTyping(key, accessible) && !context.isInFront) {
    // Leaving the field commits its text, and gives the keys back to the picture.
    canvas.focus({ preventScroll: true });
    // A live field has nothing to commit, so there the key asks for its first result.
    return !accessible?.value?.isLive || passOn();
  }
  if (altKey) return false;
  const isStepper = accessible?.type === "stepper";
  if (isStepper && key in STEPPER_OPERATIONS) {
    accessible.value?.restore();
    accessible.operate(STEPPER_OPERATIONS[key]);
    return true;
  }
  // An input undoes its own typing. A stepper's steps are not typing, so the viewer undoes those.
  const undoesItself = accessible?.value && (!isStepper || accessible.value.hasDraft);
  if (command) return !undoesItself && /^[zy]$/i.test(key) && passOn();
  if (accessible?.value) return false;
  if (accessible?.type === "slider" && key in SLIDER_OPERATIONS) {
    accessible.operate(SLIDER_OPERATIONS[key]);
    return true;
  }
  if (key in FOCUS_STEPS) return moveFocus(context, FOCUS_STEPS[key]);
  return key.length === 1 && key !== " " && passOn();
}

/**
 * Whether a key says that the user has finished with an input.
 * @param {string} key
 * @param {FocusContext["accessible"]} accessible
 */
export function endsTyping(key, accessible) {
  if (!accessible?.value) return false;
  return key === "Escape" || (key === "Enter" && accessible.type !== "editor");
}

/**
 * Moves the focus by `step` controls within its group, wrapping round at the ends. Returns true.
 * @param {FocusContext} context
 * @param {number} step
 */
function moveFocus({ accessible, siblings }, step) {
  const index = accessible?.control ? siblings.indexOf(accessible.control) : Math.min(0, -step);
  siblings.at((index + step) % siblings.length)?.focus({ preventScroll: true });
  return true;
}
