import { extentOf, type Range } from "../chart/value-range";
import { button, field, h } from "../shell/dom";
import { formatNumber } from "../shell/format";
import { DRAG, wheelPixels } from "../shell/pointer";
import type { Channel } from "../shell/protocol";
import { scaled, shifted, timeAt } from "../shell/span";
import { type AxisSetting, inUnit, rangeOf } from "./axes";
import { popup } from "./popup";
import type { FittedLine } from "./protocol";
import type { PlotsState, PlotsStore } from "./state";
import { typedNumber } from "./typed";

export interface ValueAxis {
  /** Lies over the axis' labels, and takes the pointer and the keys. */
  readonly handle: HTMLElement;
  /** Says how far samples lie off the plot, and shows them when pressed. */
  readonly note: HTMLElement;
  /** Works out the range for the lines drawn. */
  update(state: PlotsState): Range;
}

function openForm(
  handle: HTMLElement,
  setting: AxisSetting,
  range: Range,
  set: (setting: AxisSetting) => void,
): void {
  const inputs: HTMLInputElement[] = [setting.min, setting.max].map((end, i) =>
    h("input", {
      value: end === undefined ? "" : formatNumber(end, 10),
      placeholder: `auto (${formatNumber(range[i], 4)})`,
    }),
  );
  const content = (close: () => void): HTMLElement[] => {
    const fit = (text: string, showsSpikes: boolean): HTMLElement =>
      button(text, () => {
        set({ showsSpikes });
        close();
      });
    return [
      h("div.pair", {}, field("Min", inputs[0]), field("Max", inputs[1])),
      h(
        "div.group",
        {},
        h("button.primary", {}, "Set"),
        fit("Fit without spikes", false),
        fit("Fit all", true),
      ),
    ];
  };
  popup(handle, handle.ariaLabel ?? "", content, () => {
    const [min, max] = inputs.map(({ value }) => typedNumber(value));
    if ([min, max].some(Number.isNaN)) return "Type a number such as -2.5, or nothing to fit.";
    if ((min ?? -Infinity) >= (max ?? Infinity)) return "Min must be less than max.";
    set({ ...setting, min, max });
    return undefined;
  });
}

/** The controls of the axis that these channels share. Drag it, scroll on it, or press it to type. */
export function valueAxis(store: PlotsStore, channels: readonly Channel[]): ValueAxis {
  const [{ name, unit, states }] = channels;
  let range: Range = [0, 1];
  const setting = (): AxisSetting => inUnit(store.state.ranges.get(name), unit);
  const set = (changed: AxisSetting): void =>
    store.set({ ranges: new Map(store.state.ranges).set(name, { ...changed, unit }) });
  const fix = ({ start, end }: { start: number; end: number }): void => {
    const size: number = Math.max(Math.abs(start), Math.abs(end), 1e-100);
    if (end - start > 1e-11 * size && size < 1e100) set({ min: start, max: end });
  };
  const span = (): { start: number; end: number } => ({ start: range[0], end: range[1] });
  const zoom = (factor: number, at = 0.5): void => fix(scaled(span(), factor, timeAt(span(), at)));
  const pan = (share: number): void => fix(shifted(span(), share * (range[1] - range[0])));

  const handle: HTMLElement = h("button.value-axis", {
    type: "button",
    ariaLabel: `Range of ${name}${unit ? ` (${unit})` : ""}`,
    title: `${name}: drag to move, scroll to zoom, click to type a range`,
  });
  let press: { y: number; moved: boolean } | undefined;
  handle.onpointerdown = ({ pointerId, clientY }: PointerEvent): void => {
    handle.setPointerCapture(pointerId);
    press = { y: clientY, moved: false };
  };
  handle.onpointermove = ({ pointerId, clientY }: PointerEvent): void => {
    if (!press || !handle.hasPointerCapture(pointerId)) return;
    if (!press.moved && Math.abs(clientY - press.y) < DRAG) return;
    pan((clientY - press.y) / handle.clientHeight);
    press = { y: clientY, moved: true };
  };
  handle.onclick = ({ detail }: MouseEvent): void => {
    const isByKey: boolean = detail === 0;
    if (isByKey || !press?.moved) openForm(handle, setting(), range, set);
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    zoom(2 ** (wheelPixels(event).down / 300), 1 - event.offsetY / handle.clientHeight);
  };
  handle.addEventListener("wheel", onWheel, { passive: false });
  const actions = new Map<string, () => void>([
    ["ArrowUp", () => pan(0.1)],
    ["ArrowDown", () => pan(-0.1)],
    ["+", () => zoom(0.5)],
    ["=", () => zoom(0.5)],
    ["-", () => zoom(2)],
    ["0", () => set({})],
  ]);
  handle.onkeydown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || !actions.has(event.key)) return;
    event.preventDefault();
    actions.get(event.key)?.();
  };

  const note: HTMLElement = h("button.off-plot", {
    type: "button",
    title: `Fit all samples of ${name}`,
    onclick: () => set({ showsSpikes: true }),
  });
  return {
    handle,
    note,
    update({ drawn }: PlotsState): Range {
      const lines: FittedLine[] = channels.flatMap((one) => drawn.lines.get(one.name) ?? []);
      const now: AxisSetting = setting();
      range = rangeOf(lines, now, states !== undefined);
      handle.classList.toggle("fixed", (now.min ?? now.max) !== undefined);
      const { start, end } = drawn.view;
      const [least, greatest] = extentOf(
        lines.map(({ x, y }) => ({ y: y.filter((_, i) => x[i] >= start && x[i] <= end) })),
      );
      const beyond: string[] = [
        ...(least < range[0] ? [`▼ ${formatNumber(least, 4)}`] : []),
        ...(greatest > range[1] ? [`▲ ${formatNumber(greatest, 4)}`] : []),
      ];
      note.hidden = beyond.length === 0;
      note.textContent = [...beyond, unit, "off the plot"].filter(Boolean).join(" ");
      return range;
    },
  };
}
