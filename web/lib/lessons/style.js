// The look of a lesson's page, and of the editor of lessons.

import { EXERCISE_CSS } from "../exercises/style.js";
import { COLOURS } from "../tables.js";

/** The editor stands beside the viewer where this holds, and otherwise under it. */
export const IS_WIDE = "(min-width: 860px)";
export const EDITOR_WIDTH = "350px";
export const EDITOR_HEIGHT = "50%";

export const ARTICLE_CSS = `
:root, :host { ${COLOURS.light} }
@media screen and (prefers-color-scheme: dark) { :root, :host { ${COLOURS.dark} } }
html { background: var(--paper); }
main { max-width: 44rem; margin: 3rem auto; padding: 0 1rem; color: var(--text); font: 1.125rem/1.6 Charter, Georgia, serif; overflow-wrap: anywhere; }
main :is(h1, h2, h3, footer) { font-family: system-ui, sans-serif; line-height: 1.3; }
main section { margin-block: 2.5rem; break-inside: avoid; counter-increment: step; }
main section::before { content: counter(step); display: block; margin-bottom: 0.8rem; border-bottom: 1px solid #8885; color: var(--accent); font: 600 1rem/1.8 system-ui, sans-serif; }
main a { color: var(--accent); }
main footer { font-size: 0.8rem; opacity: 0.75; }
space-filling-curve { width: 100%; height: 28rem; }
space-filling-curve[controls*="definition"] { height: 34rem; }
`;

export const EDITOR_CSS = `${ARTICLE_CSS}${EXERCISE_CSS}
.picture .board { pointer-events: none; }
.picture .board * { vector-effect: none; }
[hidden] { display: none !important; }
aside {
  position: fixed;
  inset: auto 0 0;
  height: ${EDITOR_HEIGHT};
  box-sizing: border-box;
  display: flex;
  flex-direction: column;
  border-top: 1px solid #8885;
  background: var(--paper);
  color: var(--text);
  font: 13px/1.4 system-ui, sans-serif;
}
@media ${IS_WIDE} { aside { inset: 0 0 0 auto; width: ${EDITOR_WIDTH}; height: auto; border-top: 0; border-left: 1px solid #8885; } }
aside :is(h2, h3, p, ol) { margin: 0; }
aside h2 { flex: 1; font-size: 16px; }
aside h3 { flex: 1; font-size: 13px; }
aside > * { display: grid; gap: 8px; padding: 8px 12px; }
aside > .body { flex: 1; align-content: start; overflow-y: auto; }
aside > .foot { border-top: 1px solid #8885; }
aside .row { display: flex; align-items: center; gap: 4px; }
aside ol { display: grid; gap: 8px; padding: 0; list-style: none; }
aside li { display: grid; gap: 6px; padding: 8px; border: 1px solid #8885; border-radius: 10px; }
aside p:empty, .details:empty { display: none; }
button, input, textarea, select { box-sizing: border-box; min-width: 0; padding: 5px 9px; border: 1px solid #8886; border-radius: 7px; background: var(--paper); color: var(--text); font: 13px/1.4 system-ui, sans-serif; }
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--accent); }
button:disabled { opacity: 0.4; cursor: default; }
button.primary { border-color: var(--accent); background: var(--accent); color: var(--paper); }
.foot button { flex: 1; }
textarea { resize: vertical; }
.top { display: grid; grid-template-columns: 118px 1fr; gap: 8px; }
.tools, .details { display: grid; gap: 5px; align-content: start; }
.picture { height: 88px; padding: 0; overflow: hidden; white-space: normal; overflow-wrap: anywhere; }
.picture svg { display: block; width: 100%; height: 100%; }
.field { display: grid; grid-template-columns: 7.5em minmax(0, 1fr); align-items: center; }
.field.wide { grid-template-columns: minmax(0, 1fr); }
.check { display: flex; align-items: center; gap: 4px; accent-color: var(--accent); }
.hint { opacity: 0.75; }
.fault { color: var(--fault); }
.fault::first-letter { text-transform: uppercase; }
dialog { width: 100%; max-width: none; height: 100%; max-height: none; padding: 0; border: 0; background: var(--paper); }
dialog > button { position: sticky; z-index: 1; top: 10px; margin-left: 10px; }
`;
