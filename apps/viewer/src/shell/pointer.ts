import type { Span } from "./protocol";
import { timeAt } from "./span";

/** A press that moves fewer pixels than this is a click. */
export const DRAG: number = 4;

/** How far a turn of the wheel scrolls. Some browsers count in lines. */
export function wheelPixels(event: WheelEvent): { across: number; down: number } {
  const pixels: number = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  return { across: event.deltaX * pixels, down: event.deltaY * pixels };
}

/** The place under the pointer, in an element that shows `span` from its left edge to its right. */
export function pointedAt({ clientX }: MouseEvent, element: Element, span: Span): number {
  const { left, width } = element.getBoundingClientRect();
  return timeAt(span, (clientX - left) / width);
}
