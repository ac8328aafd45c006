// A running viewer on a canvas of its own.

import { AccessibilityTree } from "./accessibility/index.js";
import { behaveAsGuest } from "./guest.js";
import { loadViewer } from "./modules.js";
import { followScale } from "./scaling.js";

/**
 * Stopped runners, which are reused because each new one adds a permanent panic hook.
 * @type {import("../wasm/wellfolded-viewer.js").Runner[]}
 */
const spare = [];

export class ViewerCanvas {
  element = Object.assign(document.createElement("div"), { className: "stage" });
  canvas = document.createElement("canvas");
  accessibility = new AccessibilityTree(this.canvas, {
    send: (message) => this.send(message),
    holdsEscape: () => this.#runner?.holdsEscape() ?? false,
  });
  /** @type {import("../wasm/wellfolded-viewer.js").Runner | undefined} */
  #runner;
  /** @type {WebGL2RenderingContext | null} */
  #gl = null;
  #stopped = new AbortController();

  /**
   * Adds the canvas to `parent`, hidden, and starts the viewer on it. Rejects if there is no
   * WebGL2.
   * @param {HTMLElement} parent
   * @param {object} options
   * @param {boolean} options.isPage
   * @param {(effect: import("./protocol.js").Effect) => void} options.onEffect
   * @param {() => void} options.onLost Called if the WebGL context is lost.
   * @returns {Promise<boolean>} False if the viewer was stopped, or lost its context, while
   *   starting.
   */
  async start(parent, { isPage, onEffect, onLost }) {
    const { signal } = this.#stopped;
    this.#gl = this.canvas.getContext("webgl2", { alpha: false, antialias: true, depth: true });
    if (!this.#gl) throw new Error("This browser has no WebGL2");
    // On Metal and Direct3D, flat outputs are slow unless they come from a triangle's first vertex.
    const provoking = this.#gl.getExtension("WEBGL_provoking_vertex");
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    this.canvas.addEventListener("webglcontextlost", onLost, { signal });
    const viewer = await loadViewer();
    if (signal.aborted || this.#gl.isContextLost()) return false;

    this.canvas.setAttribute("role", "application");
    this.accessibility.areAlwaysTabbable = isPage;
    this.element.append(this.canvas, this.accessibility.element);
    // eframe grabs the focus as it starts, which it cannot do while inert.
    this.element.inert = true;
    parent.append(this.element);
    const onScale = (/** @type {number} */ factor) => this.send({ type: "scale", factor });
    const checkScale = followScale(this.canvas, { onScale, signal });
    const runner = spare.pop() ?? new viewer.Runner();
    // Given a document, eframe adds elements for a feature that we do not use, and styles them in
    // a way that a strict security policy forbids.
    Object.defineProperty(this.canvas, "ownerDocument", { value: null, configurable: true });
    // The viewer is in the middle of a frame when it reports, and cannot be called until that ends.
    await runner.start(this.canvas, (json) =>
      queueMicrotask(() => {
        if (!signal.aborted) onEffect(JSON.parse(json));
      }),
    );
    Reflect.deleteProperty(this.canvas, "ownerDocument");
    this.#runner = runner;
    if (signal.aborted) {
      this.stop();
      return false;
    }
    // eframe's own text input is hidden, since the accessible elements take all typing.
    this.element.querySelector(":scope > input")?.setAttribute("hidden", "");
    checkScale();
    behaveAsGuest(this.element, this.canvas, {
      isPage,
      holdsEscape: () => runner.holdsEscape(),
      onEnter: () => this.accessibility.enter(),
      signal,
    });
    return true;
  }

  /** Shows the canvas, once it has a picture on it. */
  reveal() {
    this.element.inert = false;
  }

  /**
   * @param {import("./protocol.js").Message} message
   * @param {Uint8Array} [bytes]
   */
  send(message, bytes = new Uint8Array()) {
    this.#runner?.send(JSON.stringify(message), bytes);
  }

  get isRunning() {
    return this.#runner !== undefined;
  }

  /** Returns the viewer's undo history and the user's texts, if it is running. */
  saved() {
    return this.#runner?.saved();
  }

  inspect() {
    return JSON.parse(this.#runner?.inspect() ?? "null");
  }

  stop() {
    this.#stopped.abort();
    if (this.#runner) {
      this.#runner.stop();
      spare.push(this.#runner);
      this.#runner = undefined;
    }
    // The context is released now. eframe leaves it to the garbage collector, which is too late for
    // the browser's limit on contexts.
    this.#gl?.getExtension("WEBGL_lose_context")?.loseContext();
    this.element.remove();
  }
}
