// Tells TypeScript about the element's tag and events.

import type { SpaceFillingCurve } from "./wellfolded.js";

declare global {
  interface HTMLElementTagNameMap {
    "space-filling-curve": SpaceFillingCurve;
  }

  interface HTMLElementEventMap {
    cellselect: CustomEvent<{ index: bigint; cell: number[] | bigint[]; level: number }>;
    answer: CustomEvent<{ exercise: string; correct: boolean; finished: boolean; mistakes: number }>;
  }
}
