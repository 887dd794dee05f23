import { svg } from "../chart/svg";
import { type LapsStore, shiftOf } from "../laps/state";
import { button, h } from "../shell/dom";
import { DRAG } from "../shell/pointer";
import { lengthOf, shifted, timeAt } from "../shell/span";
import type { Workspace } from "../shell/workspace";
import { colourChoice, colourKey } from "./controls";
import { drawTrack, type Frame, frameFor, moveTo, startLine } from "./drawing";
import type { Place } from "./protocol";
import { placeAt, timeNearest } from "./route";
import type { MapStore } from "./state";

/** The arrow keys go round the route in this many steps. */
const KEY_STEPS = 200;

export interface MapStores {
  readonly map: MapStore;
  readonly laps: LapsStore;
}

/** The track from above, with the car at the cursor and a start line that can be moved. */
export function mapView(
  workspace: Workspace,
  { map, laps }: MapStores,
  closed: AbortSignal,
): HTMLElement {
  const [ground, line, car] = [svg("g"), startLine(), svg("circle", { class: "map-car", r: 5 })];
  const picture: SVGElement = svg("svg", {}, ground, line, car);
  const area: HTMLElement = h(
    "div.map-area",
    { role: "group", ariaLabel: "Track map", tabIndex: 0 },
    picture,
  );
  let frame: Frame | undefined;

  const shift = (): number => shiftOf(map.state, map.state.track?.log ?? 0);
  const cursorTime = (): number => (map.state.cursor ?? Number.NaN) - shift();
  const carPlace = (): Place | undefined =>
    map.state.track && placeAt(map.state.track.route, cursorTime());

  /** Puts the cursor at a time on the log's clock, and brings it into the time plots' view. */
  const point = (time: number): void => {
    const { lap, view } = map.state;
    // The route reaches a fix beyond each end of its lap, where the cursor would be in the next lap.
    const cursor: number =
      shift() + (lap ? Math.min(Math.max(time, lap.start + 1e-6), lap.end - 1e-6) : time);
    workspace.set({ cursor });
    const isOutside: boolean = cursor < view.start || cursor > view.end;
    if (isOutside && !laps.state.overlay) workspace.show(shifted(view, cursor - timeAt(view, 0.5)));
  };
  const placeLine = (place: Place | undefined): void => {
    const { track } = map.state;
    if (!track || !place) return;
    workspace.session.map
      .point(track.log, place)
      .then((to) => laps.set({ line: to }), workspace.fail);
  };

  const here: HTMLButtonElement = button("Start here", () => placeLine(carPlace()));
  here.title = "Move the start line to the cursor (L)";
  const reset: HTMLButtonElement = button("Reset line", () => laps.set({ line: undefined }));
  reset.title = "Time the laps as the log does";
  laps.watch(["line"], (state) => {
    reset.hidden = !state.line;
  });

  const mark = (): void => {
    const place: Place | undefined = carPlace();
    here.disabled = !place;
    car.toggleAttribute("hidden", !place);
    if (place && frame) moveTo(car, frame, place);
  };
  const draw = (): void => {
    const { track } = map.state;
    const { clientWidth: width, clientHeight: height } = area;
    if (!track || width === 0) return;
    frame = frameFor(track.outline, width, height);
    ground.replaceChildren(...drawTrack(track, frame, width, height));
    line.toggleAttribute("hidden", !track.line);
    if (track.line) moveTo(line, frame, track.line, track.line.heading);
    mark();
  };
  map.watch(["track"], draw);
  map.onChange(["cursor"], mark);
  const observer = new ResizeObserver(draw);
  observer.observe(area);
  closed.addEventListener("abort", () => observer.disconnect());

  /** Where the pointer went down on the start line, and where the line has been dragged to. */
  let grab: { readonly from: PointerEvent; to?: Place | undefined } | undefined;
  const track = (event: PointerEvent): void => {
    const { route, line: start } = map.state.track ?? {};
    if (!route || !frame || !area.hasPointerCapture(event.pointerId)) return;
    const { left, top } = area.getBoundingClientRect();
    const [east, north] = [
      frame.x.invert(event.clientX - left),
      frame.y.invert(event.clientY - top),
    ];
    const time: number = timeNearest(route, { east, north });
    point(time);
    if (!grab || Math.hypot(event.x - grab.from.x, event.y - grab.from.y) < DRAG) return;
    grab.to = placeAt(route, time);
    if (grab.to) moveTo(line, frame, grab.to, start?.heading);
  };
  area.onpointerdown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    grab = line.contains(event.target as Node) ? { from: event } : undefined;
    area.setPointerCapture(event.pointerId);
    track(event);
  };
  area.onpointermove = track;
  area.onpointerup = (): void => placeLine(grab?.to);
  area.onpointercancel = draw;
  area.onkeydown = (event: KeyboardEvent): void => {
    const times: Float64Array | undefined = map.state.track?.route.time;
    if (!times || event.ctrlKey || event.metaKey || event.altKey) return;
    const span = { start: times[0], end: times[times.length - 1] };
    const direction: number | undefined = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (direction) {
      const from: number = carPlace() ? cursorTime() - span.start : 0;
      point(timeAt(span, (from / lengthOf(span) + direction / KEY_STEPS + 1) % 1));
    } else if (event.key.toLowerCase() === "l") placeLine(carPlace());
    else return;
    event.preventDefault();
  };

  return h("div.map", {}, h("div.group", {}, colourChoice(map), reset, here), area, colourKey(map));
}
