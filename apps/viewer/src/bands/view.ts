import { swatch } from "../chart/chart";
import { saveButtons } from "../chart/save";
import { sheet } from "../chart/svg";
import { onceAtRest } from "../pictures/background";
import { absence, type Setting } from "../pictures/card";
import { type Chooser, chooser, hasStates } from "../pictures/choose";
import type { BandState } from "../pictures/protocol";
import { fill, h, signButton } from "../shell/dom";
import { pointedAt } from "../shell/pointer";
import type { Outcome, Span } from "../shell/protocol";
import { fractionAt, lengthOf } from "../shell/span";
import { bandPicture, shareText } from "./picture";
import { drawStrip, labelsAt, Palette, STRIP_HEIGHT } from "./strip";

interface OwnState {
  readonly name: string;
  readonly palette: Palette;
  /** The width of the plots' time axis in CSS pixels. */
  readonly width: number;
  readonly states: readonly BandState[];
  /** Why there are no states. */
  readonly problem: string | undefined;
}

const MOST_IN_KEY = 16;
const NO_CHOICE = "No further channel has named states. Choose one with few values.";

async function workOut(
  { workspace, background }: Setting,
  { name, width }: OwnState,
): Promise<Pick<OwnState, "states" | "problem">> {
  const { view, selection } = workspace.state;
  const absent: string | undefined = name ? absence(workspace, [name]) : NO_CHOICE;
  if (absent) return { states: [], problem: absent };
  // The stretches beside the view are fetched too, so that a drag has something to show at once.
  const { extent } = workspace.log;
  const range: Span = selection ?? view;
  const span: Span = {
    start: Math.max(Math.min(view.start - lengthOf(view), range.start), extent.start),
    end: Math.min(Math.max(view.end + lengthOf(view), range.end), extent.end),
  };
  const pixels: number = (Math.max(width, 1) * lengthOf(span)) / lengthOf(view);
  const outcome: Outcome<BandState[]> = await background.run([name], span, (calculator, excerpts) =>
    calculator.band(excerpts, pixels, range),
  );
  if ("problem" in outcome) return { states: [], problem: outcome.problem.message };
  const states: BandState[] = outcome.value;
  return { states, problem: states.length > 0 ? undefined : `${name} has no state here.` };
}

/** Keeps an element exactly under the plots' time axis, and tells its width. */
function alignWithPlots(
  track: HTMLElement,
  closed: AbortSignal,
  tell: (width: number) => void,
): void {
  const observer = new ResizeObserver(() => {
    const axis: Element | null = document.querySelector(".stack .scale");
    const list: Element | null = track.closest(".state-bands");
    if (!axis || !list) return;
    const { left, width } = axis.getBoundingClientRect();
    track.style.marginLeft = `${left - list.getBoundingClientRect().left}px`;
    track.style.width = `${width}px`;
    tell(width);
  });
  // The plots are in the page by the next frame.
  requestAnimationFrame(() => {
    const axis: Element | null = document.querySelector(".stack .scale");
    if (axis && !closed.aborted) observer.observe(axis);
  });
  closed.addEventListener("abort", () => observer.disconnect());
}

/** A channel's states on the plots' time axis, with each one's share of the selection or the view. */
export function bandView(first: string, setting: Setting): HTMLElement {
  const { workspace, closed } = setting;
  const fresh = () => ({ palette: new Palette(), states: [], problem: undefined });
  const store = workspace.extend<OwnState>({ name: first, width: 0, ...fresh() });
  const channel: Chooser = chooser("Channel of the band", first, (name) => {
    store.set({ name, ...fresh() });
    setting.choose([name]);
  });
  const [key, reading] = [
    h("span.band-key.name"),
    h("output.band-reading.name", { ariaLive: "off" }),
  ];
  const [strip, chosen, rule] = [h("div"), h("div.band-selection"), h("div.band-rule")];
  const track: HTMLElement = h("div.band-track", {}, strip, chosen, rule);
  const save: HTMLElement = saveButtons({
    name: () => `states of ${store.state.name}`,
    svg: async () => bandPicture(store.state, store.state.view, workspace.log.origin),
    fail: workspace.fail,
  });
  const remove: HTMLElement = signButton("×", "Remove the band", setting.remove);
  const element: HTMLElement = h(
    "div.state-band",
    { role: "group", ariaLabel: "State band" },
    h("div.picture-bar", {}, channel.element, reading, key, save, remove),
    track,
  );

  const refresh = onceAtRest(element, async () => {
    const asked: OwnState = store.state;
    const answer = await workOut(setting, asked);
    if (store.state.name === asked.name) store.set(answer);
  });
  store.watch(["name", "channels", "view", "selection", "width"], refresh);
  store.watch(["channels"], ({ channels }) =>
    channel.offer([...channels.values()].sort((a, b) => +hasStates(b) - +hasStates(a))),
  );
  store.watch(["states", "problem"], ({ states, problem, palette }) => {
    const seen: BandState[] = states.filter(({ share }) => share > 0).slice(0, MOST_IN_KEY);
    const entries = seen.map((state) =>
      h("span", {}, swatch(palette.placeOf(state)), shareText(state)),
    );
    fill(key, problem, ...entries);
    key.title = problem ?? seen.map(shareText).join(", ");
  });
  const draw = (): void => {
    const { states, palette, view, width } = store.state;
    if (!closed.aborted)
      fill(strip, sheet(width, STRIP_HEIGHT, drawStrip(states, palette, view, width)));
  };
  store.watch(["states", "view", "width"], draw);
  window.addEventListener("themechange", draw, { signal: closed });
  store.watch(["states", "view", "cursor", "selection"], ({ states, view, cursor, selection }) => {
    const percent = (time = 0): number => 100 * Math.min(Math.max(fractionAt(view, time), -1), 2);
    reading.textContent = cursor === undefined ? "" : labelsAt(states, cursor).join(" / ");
    rule.hidden = cursor === undefined;
    rule.style.left = `${percent(cursor)}%`;
    chosen.hidden = !selection;
    chosen.style.inset = `0 ${100 - percent(selection?.end)}% 0 ${percent(selection?.start)}%`;
  });
  track.onpointermove = (event: PointerEvent): void =>
    workspace.set({ cursor: pointedAt(event, track, workspace.state.view) });
  alignWithPlots(track, closed, (width) => {
    // The plots have no width while laps are compared in their place.
    element.hidden = width === 0;
    store.set({ width });
  });
  return element;
}
