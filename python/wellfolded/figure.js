// The front end of wellfolded.Figure: the element, kept in step with the widget's model.

/**
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 */

/** The minimum time between reports of changed settings to the Python kernel, as during a drag. */
const REPORT_EVERY_MS = 150;

/** @param {{ model: Model, el: HTMLElement, host: { getModel: (reference: string) => Promise<unknown> } }} context */
async function render({ model, el, host }) {
  // Asking for the shared widget makes a notebook load it, and that defines the element.
  if (!customElements.get("space-filling-curve")) await host.getModel(model.get("_script"));
  await customElements.whenDefined("space-filling-curve");
  const figure = document.createElement("space-filling-curve");
  // Key presses must go to the figure, and not trigger JupyterLab's shortcuts.
  figure.dataset.lmSuppressShortcuts = "true";

  const applyAppearance = () => {
    figure.setAttribute("controls", model.get("controls"));
    figure.style.height = `${model.get("height")}px`;
  };
  applyAppearance();
  for (const name of ["controls", "height"]) model.on(`change:${name}`, applyAppearance);
  const stop = syncSettings(model, figure);
  el.append(figure);
  return stop;
}

/**
 * Gives the element the table of the array that the settings name, if there is one.
 * @param {Model} model
 * @param {any} figure
 */
function provideArray(model, figure) {
  const { name, content } = model.get("_array");
  if (name) figure[Symbol.for("wellfolded.provide")](new File([content], name));
}

/**
 * Keeps the settings of the widget's model and of the element equal, in both directions.
 * @param {Model} model
 * @param {HTMLElementTagNameMap["space-filling-curve"]} figure
 * @returns {() => void} A function that cancels any pending report to the kernel.
 */
function syncSettings(model, figure) {
  /**
   * The names of the settings that the reader has changed since the last report.
   * @type {Set<string>}
   */
  const unreported = new Set();
  /** The figure's settings as the model last gave them, as JSON. */
  let given = "";
  let isReporting = false;
  /** @type {number | undefined} */
  let timer;

  const save = (/** @type {string} */ name, /** @type {unknown} */ value) => {
    model.set(name, value);
    model.save_changes();
  };
  const applyModelSettings = () => {
    if (isReporting) return;
    unreported.clear();
    provideArray(model, figure);
    figure.settings = model.get("settings");
    given = JSON.stringify(figure.settings);
    figure.ready.then(
      () => save("error", ""),
      (error) => save("error", error.message),
    );
  };
  const report = () => {
    timer = undefined;
    if (unreported.size === 0) return;
    const [settings, shown] = [{ ...model.get("settings") }, figure.settings];
    for (const name of unreported) {
      if (name in shown) settings[name] = shown[name];
      else delete settings[name];
    }
    unreported.clear();
    isReporting = true;
    model.set("error", "");
    save("settings", settings);
    isReporting = false;
  };

  figure.addEventListener("change", (event) => {
    // Python's own change comes back as an event too, and must not overwrite its next one.
    if (JSON.stringify(figure.settings) === given) return;
    given = "";
    for (const name of /** @type {CustomEvent} */ (event).detail.changed) unreported.add(name);
    timer ??= window.setTimeout(report, REPORT_EVERY_MS);
  });
  model.on("change:settings", applyModelSettings);
  applyModelSettings();
  return () => clearTimeout(timer);
}

export default { render };
