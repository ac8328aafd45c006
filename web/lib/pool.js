// Shares a few WebGL contexts among any number of figures. Browsers keep only 8 to 16.

const MAX_RUNNING = 6;

/**
 * A figure that competes for a WebGL context.
 * @typedef {object} Member
 * @property {() => number} priority Returns 0 if the figure needs no context. Otherwise the highest
 *   priorities get one first.
 * @property {() => Promise<void>} start
 * @property {() => void} stop
 */

/** The figures that want a context. @type {Set<Member>} */
const members = new Set();
/** The figures whose viewers are running or starting. @type {Set<Member>} */
const running = new Set();
let isStarting = false;

/**
 * Stops and starts viewers so that those with the highest priorities run. They start one at a time,
 * to keep the page responsive.
 * @param {Member} [member] A figure whose priority has changed.
 */
export function rebalance(member) {
  if (member) members.add(member);
  for (const other of members) if (other.priority() === 0) members.delete(other);
  const ranked = [...members].sort(
    (a, b) => b.priority() - a.priority() || Number(running.has(b)) - Number(running.has(a)),
  );
  const chosen = ranked.slice(0, MAX_RUNNING);
  for (const other of running) {
    if (!chosen.includes(other)) {
      running.delete(other);
      other.stop();
    }
  }
  const next = chosen.find((other) => !running.has(other));
  if (next && !isStarting) {
    isStarting = true;
    running.add(next);
    void next.start().finally(() => {
      isStarting = false;
      setTimeout(rebalance);
    });
  }
}
