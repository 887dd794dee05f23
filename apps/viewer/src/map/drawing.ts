import { fitEqualAxes } from "@kymo/plot";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { svg } from "../chart/svg";
import type { Place, Route, Track } from "./protocol";

/** From metres to pixels. */
export interface Frame {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
}

/** The pixels left free around the track, and below it for the scale bar. */
const EDGE = 16;
const FOOT = 12;

/** Fits a route into so many pixels, with north up and equal axes. */
export function frameFor({ east, north }: Route, width: number, height: number): Frame {
  const room = {
    width: Math.max(width - 2 * EDGE, 1),
    height: Math.max(height - 2 * EDGE - FOOT, 1),
  };
  const extent = (values: Float64Array): [number, number] => [
    Math.min(...values),
    Math.max(...values),
  ];
  const { x, y } = fitEqualAxes({ x: extent(east), y: extent(north) }, room);
  return {
    x: scaleLinear(x, [EDGE, EDGE + room.width]),
    y: scaleLinear(y, [EDGE + room.height, EDGE]),
  };
}

export function moveTo(element: SVGElement, { x, y }: Frame, place: Place, turn: number = 0): void {
  element.setAttribute(
    "transform",
    `translate(${x(place.east)},${y(place.north)}) rotate(${turn})`,
  );
}

/** One path for each run of fixes that share a colour. */
function routePaths(route: Route, { x, y }: Frame, colours?: readonly string[]): SVGElement[] {
  const point = (i: number): string =>
    `${x(route.east[i]).toFixed(1)},${y(route.north[i]).toFixed(1)}`;
  const runs: Array<{ d: string; stroke: string }> = [];
  route.breaks.forEach((isBreak, i) => {
    const stroke: string = colours?.[i] ?? "currentColor";
    if (isBreak || stroke !== runs[runs.length - 1].stroke) {
      runs.push({ d: `M${point(isBreak ? i : i - 1)}`, stroke });
    }
    runs[runs.length - 1].d += `L${point(i)}`;
  });
  return runs.map((run) => svg("path", run));
}

function scaleBar({ x }: Frame, width: number, height: number): SVGElement {
  const most: number = x.invert(width / 4) - x.invert(0);
  const power: number = 10 ** Math.floor(Math.log10(most));
  const metres: number = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const pixels: number = x(metres) - x(0);
  const label: string =
    metres >= 1000 ? `${metres / 1000} km` : `${Number(metres.toPrecision(1))} m`;
  return svg(
    "g",
    { class: "map-scale", transform: `translate(12,${height - 5})` },
    svg("path", { d: `M0,-4V0H${pixels}V-4` }),
    svg("text", { x: pixels + 5 }, label),
  );
}

export function drawTrack(track: Track, frame: Frame, width: number, height: number): SVGElement[] {
  return [
    svg("g", { class: "map-outline" }, ...routePaths(track.outline, frame)),
    svg("g", { class: "map-route" }, ...routePaths(track.route, frame, track.paint?.colours)),
    scaleBar(frame, width, height),
  ];
}

/** A bar across the track, with an arrow in the direction of travel. */
export function startLine(): SVGElement {
  const d = "M11,0H-11V-12m-3,4l3,-4l3,4";
  return svg(
    "g",
    { class: "map-line" },
    svg("title", {}, "Start line. Drag it along the track, or press L to put it at the cursor."),
    svg("circle", { r: 10 }),
    svg("path", { d }),
    svg("path", { d }),
  );
}
