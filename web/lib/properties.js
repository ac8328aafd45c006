// React and Vue give a value as a property wherever an element has one of that name. Every element has
// methods named as some settings are, such as `focus` and `animate`.

import { SETTING_NAMES } from "./tables.js";

const namesOfMethods = () =>
  SETTING_NAMES.filter((name) => name !== "style" && typeof Reflect.get(HTMLElement.prototype, name) === "function");

/**
 * Lets a value written to such a method set the attribute instead. The method still works.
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
 * A value that was set before the element's class was defined would hide its accessor.
 * @param {HTMLElement} element
 */
export function takeEarlyProperties(element) {
  for (const name of ["settings", ...namesOfMethods()].filter((name) => Object.hasOwn(element, name))) {
    const early = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, early);
  }
}
