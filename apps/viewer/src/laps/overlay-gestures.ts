import { pointedAt } from "../shell/pointer";
import type { Span } from "../shell/protocol";
import { between, lengthOf, scaled, shifted, timeAt } from "../shell/span";

/** The overlay's axis, as the mouse and the keys drive it. */
export interface OverlayAxis {
  span(): Span;
  /** The cursor's place, or NaN. */
  at(): number;
  point(at: number): void;
  /** Undefined shows the whole lap. */
  show(span: Span | undefined): void;
  /** Shades the range that a drag would zoom to. */
  shade(span: Span | undefined): void;
}

/** A shorter drag, as a share of the width, is a click. */
const LEAST_DRAG = 0.01;

/** Hovering reads, dragging and the wheel zoom, Shift with a drag pans, and a double click resets. */
export function bindOverlayPointer(area: HTMLElement, axis: OverlayAxis): void {
  const placeOf = (event: MouseEvent): number => pointedAt(event, area, axis.span());
  let from: number | undefined;
  area.onpointerdown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    area.setPointerCapture(event.pointerId);
    from = placeOf(event);
    axis.point(from);
  };
  area.onpointermove = (event: PointerEvent): void => {
    if (from !== undefined && event.shiftKey)
      axis.show(shifted(axis.span(), from - placeOf(event)));
    else if (from !== undefined) axis.shade(between(from, placeOf(event)));
    axis.point(placeOf(event));
  };
  area.onlostpointercapture = (event: PointerEvent): void => {
    const dragged =
      from === undefined || event.shiftKey ? undefined : between(from, placeOf(event));
    from = undefined;
    axis.shade(undefined);
    if (dragged && lengthOf(dragged) > LEAST_DRAG * lengthOf(axis.span())) axis.show(dragged);
  };
  area.ondblclick = (): void => axis.show(undefined);
  area.onwheel = (event: WheelEvent): void => {
    event.preventDefault();
    axis.show(scaled(axis.span(), 1.25 ** Math.sign(event.deltaY), placeOf(event)));
  };
}

/** The same keys as in the time plots. */
export function bindOverlayKeys(element: HTMLElement, axis: OverlayAxis): void {
  element.onkeydown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const span: Span = axis.span();
    const at: number = Number.isNaN(axis.at()) ? timeAt(span, 0.5) : axis.at();
    const step: number = lengthOf(span) / 200;
    const zoomIn = (): void => axis.show(scaled(span, 0.5, at));
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => axis.point(Math.max(at - step, span.start)),
      ArrowRight: () => axis.point(Math.min(at + step, span.end)),
      Home: () => axis.point(span.start),
      End: () => axis.point(span.end),
      "+": zoomIn,
      "=": zoomIn,
      "-": () => axis.show(scaled(span, 2, at)),
      ",": () => axis.show(shifted(span, -40 * step)),
      ".": () => axis.show(shifted(span, 40 * step)),
      "0": () => axis.show(undefined),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  };
}
