// The element's `ready` promise, which always speaks of the latest settings.

export class Readiness {
  /** @type {Promise<void>} */
  promise = Promise.resolve();
  /** @type {{ resolve: () => void, reject: (error: Error) => void } | undefined} */
  #waiting;

  /** Those who wait already go on waiting, now for the new settings. */
  begin() {
    if (this.#waiting) return;
    this.promise = new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
    // A page that never asks should not get a report of an unhandled rejection.
    this.promise.catch(() => {});
  }

  /** @param {Error} [error] */
  settle(error) {
    if (error) this.#waiting?.reject(error);
    else this.#waiting?.resolve();
    this.#waiting = undefined;
  }
}
