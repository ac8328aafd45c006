// The styles of the accessible elements, each of which lies where the canvas paints its widget.
// Text that can be typed or selected lies over the canvas. The rest lie behind it, out of the
// pointer's way.
// The padding and font sizes of fields must match src/app/viewer/widgets/typing.rs.

export const ACCESSIBILITY_CSS = `
.stage { isolation: isolate; overflow: clip; -webkit-user-select: none; user-select: none; }
.counterparts {
  font: 13px/1.21 "wellfolded Inter", system-ui, sans-serif;
  forced-color-adjust: none;
}
.counterparts * { outline: none; }
.counterparts > * { height: 1px; }
.counterparts > * > * { position: absolute; box-sizing: border-box; margin: 0; font: inherit; }
.counterparts > * > :not(.field, .editor, .selectable, .stepper) { z-index: -1; opacity: 0; overflow: hidden; }
.selectable { color: transparent; white-space: pre-wrap; overflow-wrap: anywhere; cursor: text; touch-action: none; }
.counterparts .selectable { z-index: 1; }
/* The text grows to cover the canvas during a drag, or a selection dragged onto the canvas would flip backwards. */
.counterparts .selectable:active { z-index: 0; box-sizing: content-box; margin: -100vmax; padding: 100vmax; clip-path: none !important; }
.selectable.one-line { white-space: pre; }
.selectable, .field, .stepper, .editor textarea { -webkit-user-select: text; user-select: text; }
.counterparts ::selection { background: #3aa0b855; }
.selectable::selection { color: transparent; }
.field, .editor > * { padding: 7px 8px; border: 0; background: none; color: var(--text); }
.field::placeholder { color: var(--text); opacity: 0.65; }
.counterparts .stepper { padding: 0; border: 0; background: none; color: var(--text); font-weight: 600; text-align: center; }
.stepper:not(:focus) { opacity: 0; }
.withdrawn { opacity: 0; pointer-events: none; }
/* A tap that is aimed at the minus or the plus button should not open the on-screen keyboard. */
@media (pointer: coarse) { .stepper { pointer-events: none; } }
.editor > * {
  position: absolute;
  inset: 0;
  box-sizing: border-box;
  width: 100%;
  height: 100%;
  margin: 0;
  font: inherit;
  font-size: 14px;
  line-height: 1.35;
  white-space: pre-wrap;
  overflow-wrap: break-word;
  scrollbar-gutter: stable;
  scrollbar-width: thin;
  resize: none;
}
.editor > div { overflow: hidden; color: transparent; }
.editor mark { color: inherit; background: #e5484d2b; box-shadow: 0 2px var(--fault); }
.dark .counterparts { color-scheme: dark; }
/* Safari on a phone zooms in on a focused field whose text is smaller than 16px. */
@supports (-webkit-touch-callout: none) { .counterparts :is(.field, .stepper):focus, .counterparts .editor > * { font-size: 16px; } }
`;
