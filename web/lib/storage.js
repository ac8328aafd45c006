// Keeps text for as long as the browser's tab lives. Storage may be full or forbidden, and the text
// is then not kept.

const PREFIX = "wellfolded-history:";

/**
 * @param {string} key
 * @param {string} text
 */
export function store(key, text) {
  try {
    sessionStorage.setItem(PREFIX + key, text);
  } catch {
    // The address still holds the picture.
  }
}

/**
 * Returns the text that was stored under `key`.
 * @param {string} key
 * @returns {string | undefined}
 */
export function stored(key) {
  try {
    return sessionStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}
