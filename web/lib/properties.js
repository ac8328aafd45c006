// Lets frameworks set the element's settings as properties. React and Vue assign a property instead
// of an attribute whenever the element has one of that name, and some settings share their names
// with methods of every element, such as `focus` and `animate`.

import { SETTING_NAMES } from "./tables.js";

/** Returns the names of the settings that are also methods of HTMLElement. */
const namesOfMethods = () =>
  SETTING_NAMES.filter((name) => name !== "style" && typeof Reflect.get(HTMLElement.prototype, name) === "function");

/**
 * Makes an assignment to a method that is named like a setting set the attribute instead. The
 * method can still be called.
 * @param {HTMLElement} prototype
 */
export function acceptAsProperties(prototype) {
  for (const name of namesOfMethods()) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get: () => Reflect.get(HTMLElement.prototype, name),
      /** @this {HTMLElement} @param {unknown} value */
      set(value) {
        // A library may still wrap the method.
        if (typeof value === "function")
          Object.defineProperty(this, name, { value, configurable: true, writable: true });
        else if ((value ?? "") === "") this.removeAttribute(name);
        else this.setAttribute(name, String(value));
      },
    });
  }
}

/**
 * Reassigns the properties that were set before the element's class was defined, since they would
 * otherwise shadow its accessors.
 * @param {HTMLElement} element
 */
export function upgradeEarlyProperties(element) {
  for (const name of ["settings", ...namesOfMethods()].filter((name) => Object.hasOwn(element, name))) {
    const early = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, early);
  }
}
