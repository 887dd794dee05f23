import { DRAG, pointedAt, wheelPixels } from "../shell/pointer";
import type { Span } from "../shell/protocol";
import { between, fractionAt, lengthOf, scaled, shifted, timeAt } from "../shell/span";
import type { Workspace } from "../shell/workspace";
import type { PlotsStore } from "./state";

/** Puts the second cursor at the cursor, or in the middle of the view, or takes it away. */
export function toggleReference(store: PlotsStore): void {
  const { view, reference, cursor = Number.NaN } = store.state;
  const at: number = cursor >= view.start && cursor <= view.end ? cursor : timeAt(view, 0.5);
  store.set({ reference: reference === undefined ? at : undefined });
}

/** Makes the view `factor` times as long, about the cursor if that is in view. */
export function zoom(workspace: Workspace, factor: number): void {
  const { view, cursor = Number.NaN } = workspace.state;
  const anchor: number = cursor >= view.start && cursor <= view.end ? cursor : timeAt(view, 0.5);
  workspace.show(scaled(view, factor, anchor));
}

export function pan(workspace: Workspace, views: number): void {
  const { view } = workspace.state;
  workspace.show(shifted(view, views * lengthOf(view)));
}

/**
 * Hovering moves the cursor, dragging selects, Shift and dragging pans, and the wheel zooms.
 * The second cursor is dragged, or placed with Alt and a click.
 */
export function bindPointer(area: HTMLElement, workspace: Workspace, store: PlotsStore): void {
  let holdsReference = false;
  let press: { x: number; time: number; view: Span; pans: boolean; moved: boolean } | undefined;
  const timeOf = (event: MouseEvent): number => pointedAt(event, area, workspace.state.view);
  area.onpointerdown = (event: PointerEvent): void => {
    if (event.button > 1) return;
    area.setPointerCapture(event.pointerId);
    holdsReference = event.altKey || (event.target as Element).matches(".second");
    if (event.altKey) store.set({ reference: timeOf(event) });
    if (holdsReference) return;
    const pans: boolean = event.shiftKey || event.button === 1;
    press = {
      x: event.clientX,
      time: timeOf(event),
      view: workspace.state.view,
      pans,
      moved: false,
    };
    workspace.set({ cursor: press.time });
  };
  area.onpointermove = (event: PointerEvent): void => {
    const cursor: number = timeOf(event);
    if (holdsReference) store.set({ reference: cursor });
    if (press && Math.abs(event.clientX - press.x) >= DRAG) press.moved = true;
    if (!press?.moved) workspace.set({ cursor });
    else if (!press.pans) workspace.set({ cursor, selection: between(press.time, cursor) });
    else {
      const views: number = (press.x - event.clientX) / area.clientWidth;
      workspace.show(shifted(press.view, views * lengthOf(press.view)));
    }
  };
  area.onpointerup = (): void => {
    if (press && !press.moved) workspace.set({ selection: undefined });
  };
  area.onlostpointercapture = (): void => {
    press = undefined;
    holdsReference = false;
  };
  area.ondblclick = (): void => workspace.show(workspace.log.extent);
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { across, down } = wheelPixels(event);
    if (Math.abs(across) > Math.abs(down)) pan(workspace, across / area.clientWidth);
    else if (event.shiftKey) pan(workspace, down / area.clientWidth);
    else workspace.show(scaled(workspace.state.view, 2 ** (down / 300), timeOf(event)));
    workspace.set({ cursor: timeOf(event) });
  };
  area.addEventListener("wheel", onWheel, { passive: false });
}

/** Moves the cursor, with the view following, and extends the selection to it if asked. */
function moveCursor(
  workspace: Workspace,
  target: (from: number) => number,
  selects: boolean,
): void {
  const { view, selection, cursor = Number.NaN } = workspace.state;
  const { extent } = workspace.log;
  const from: number =
    Math.abs(fractionAt(view, cursor) - 0.5) < 0.501 ? cursor : timeAt(view, 0.5);
  const to: number = Math.min(Math.max(target(from), extent.start), extent.end);
  const beyond: number = Math.max(to - view.end, 0) + Math.min(to - view.start, 0);
  if (beyond !== 0) workspace.show(shifted(view, beyond));
  const anchor: number =
    selection?.end === from ? selection.start : selection?.start === from ? selection.end : from;
  workspace.set({ cursor: to, selection: selects ? between(anchor, to) : selection });
}

/** Moves the cursor, selects, pans and zooms by keyboard, while the element itself has the focus. */
export function bindKeys(element: HTMLElement, workspace: Workspace, store: PlotsStore): void {
  element.onkeydown = (event: KeyboardEvent): void => {
    if (event.target !== element || event.ctrlKey || event.metaKey || event.altKey) return;
    const { view, selection } = workspace.state;
    const step: number = lengthOf(view) / 100;
    const move = (target: (from: number) => number) => (): void =>
      moveCursor(workspace, target, event.shiftKey);
    const actions: Record<string, () => void> = {
      ArrowLeft: move((from) => from - step),
      ArrowRight: move((from) => from + step),
      Home: move(() => view.start),
      End: move(() => view.end),
      "+": () => zoom(workspace, 0.5),
      "=": () => zoom(workspace, 0.5),
      "-": () => zoom(workspace, 2),
      ",": () => pan(workspace, -0.25),
      ".": () => pan(workspace, 0.25),
      "0": () => workspace.show(workspace.log.extent),
      d: () => toggleReference(store),
      D: () => toggleReference(store),
      Enter: () => workspace.show(selection ?? view),
      Escape: () => workspace.set({ selection: undefined }),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  };
}
