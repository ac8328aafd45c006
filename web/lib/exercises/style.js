// The look of an exercise, inside the element's shadow DOM.

import { COLOURS } from "../tables.js";

export const EXERCISE_CSS = `
.exercise {
  position: absolute;
  inset: 0;
  display: grid;
  grid-template: auto minmax(0, 1fr) auto auto / minmax(0, 1fr);
  gap: 6px;
  padding: 12px 14px;
  overflow: auto;
  font-size: 15px;
  text-align: center;
}
.exercise p { margin: 0; }
.exercise .question { font-weight: 600; }
.exercise .verdict { min-height: 2.8em; font-size: 14px; }
.exercise .verdict.wrong { color: var(--fault); }
.exercise .verdict.finished { color: var(--accent); }
.exercise .controls { display: flex; flex-wrap: wrap; justify-content: center; gap: 6px; }
.exercise button {
  min-height: 32px;
  padding: 4px 12px;
  border: 1px solid #8886;
  border-radius: 8px;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 14px;
  cursor: pointer;
}
.exercise button:hover { border-color: var(--accent); }
.exercise button:focus-visible { outline: 2px solid var(--accent); }
.exercise svg { display: block; width: 100%; height: 100%; }
.pair { display: grid; grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr)); gap: 8px; }
.pair button { display: grid; grid-template: minmax(0, 1fr) auto / minmax(0, 1fr); padding: 6px; font-weight: 600; }
.exercise .pair .right { border: 2px solid var(--accent); }
.exercise .pair .wrong { border: 2px dashed var(--fault); }
.board { stroke-linecap: round; stroke-linejoin: round; }
.board * { vector-effect: non-scaling-stroke; }
.board text { fill: currentColor; opacity: 0.75; text-anchor: middle; dominant-baseline: central; }
.board .tile { fill: transparent; stroke: #8885; outline: none; }
.board .tile[role] { cursor: pointer; }
.board .tile[role]:hover { fill: #8883; }
.board .tile:focus-visible { stroke: var(--text); stroke-width: 3; }
.board .marks { fill: none; pointer-events: none; }
.board .shaded { fill: var(--accent); opacity: 0.18; }
.board .missed { fill: var(--fault); opacity: 0.35; }
.board .guide { stroke: #888; stroke-width: 9; opacity: 0.25; }
.board .given { stroke: var(--text); stroke-width: 3; opacity: 0.75; }
.board .own { stroke: var(--accent); stroke-width: 4; }
.board .gap { stroke: var(--fault); stroke-width: 2.5; stroke-dasharray: 5 6; }
.board .ring { fill: var(--paper); stroke: var(--accent); stroke-width: 3; }
.board .dot { fill: var(--accent); }
@media print {
  .exercise { ${COLOURS.light} color: var(--text); }
  .exercise .controls { display: none; }
}
`;
