// The element's `ready` promise, which always refers to the latest settings.

export class Readiness {
  /** @type {Promise<void>} */
  promise = Promise.resolve();
  /** @type {{ resolve: () => void, reject: (error: Error) => void } | undefined} */
  #waiting;

  /**
   * Makes the promise pending. One that is pending already is kept, and now waits for the new
   * settings.
   */
  begin() {
    if (this.#waiting) return;
    this.promise = new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
    // A page that never reads `ready` should not get a report of an unhandled rejection.
    this.promise.catch(() => {});
  }

  /**
   * Rejects the pending promise with `error`, or resolves it if there is none.
   * @param {Error} [error]
   */
  settle(error) {
    if (error) this.#waiting?.reject(error);
    else this.#waiting?.resolve();
    this.#waiting = undefined;
  }
}
