// Shares a few WebGL contexts among any number of figures. Browsers keep only 8 to 16.

const MOST_LIVE = 6;

/**
 * @typedef {object} Member
 * @property {() => number} priority 0 if it needs no context; otherwise, higher goes first.
 * @property {() => Promise<void>} start
 * @property {() => void} stop
 */

/** @type {Set<Member>} */
const members = new Set();
/** @type {Set<Member>} */
const live = new Set();
let isStarting = false;

/**
 * Looks again at who should be live. Figures start one at a time, to keep the page responsive.
 * @param {Member} [member] One whose priority has changed.
 */
export function rebalance(member) {
  if (member) members.add(member);
  for (const other of members) if (other.priority() === 0) members.delete(other);
  const ranked = [...members].sort((a, b) => b.priority() - a.priority() || Number(live.has(b)) - Number(live.has(a)));
  const chosen = ranked.slice(0, MOST_LIVE);
  for (const other of live) {
    if (!chosen.includes(other)) {
      live.delete(other);
      other.stop();
    }
  }
  const next = chosen.find((other) => !live.has(other));
  if (next && !isStarting) {
    isStarting = true;
    live.add(next);
    void next.start().finally(() => {
      isStarting = false;
      setTimeout(rebalance);
    });
  }
}
