import { type Extent, fitEqualAxes, type Viewport } from "@kymo/plot";
import { box, svg, themed } from "../chart/svg";
import { count, formatDuration, formatNumber, formatValue } from "../shell/format";
import type { Channel } from "../shell/protocol";
import { type Axes, type Axis, areaOf, compact, drawAxes, type Size } from "./axes";
import type { Bars, Picture, Scatter, Spectrum } from "./protocol";

/** What is under the pointer, and the point in the data's units to mark for it. */
export interface Reading {
  readonly text: string;
  readonly at: readonly [x: number, y: number];
}

export interface Drawing {
  readonly axes: Axes;
  readonly marks: readonly SVGElement[];
  /** What to say while the pointer is elsewhere. */
  readonly summary: string;
  read(x: number, y: number): Reading | undefined;
}

const SHADES = 6;
/** A spectrum shows at most this ratio of densities. Below it lies only rounding. */
const DEEPEST = 1e-12;

function axisOf({ name, unit, states }: Channel, extent: Extent): Axis {
  return { title: unit ? `${name} (${unit})` : name, extent, states };
}

function ends(edges: Float64Array, margin = 0): Extent {
  const [low, high] = [edges[0], edges[edges.length - 1]];
  return [low - margin * (high - low), high + margin * (high - low)];
}

function valueText(channel: Channel, value: number): string {
  if (channel.states) return formatValue(channel, Math.round(value), 4);
  return `${formatValue(channel, value, 4)} ${channel.unit ?? ""}`.trim();
}

function summaryOf({ total, spikes }: Scatter | Bars): string {
  const time: string = formatDuration(total);
  return spikes > 0 ? `${time}, without ${count(spikes, "spike")}` : time;
}

/** Cells are darker the longer the channels stayed in them. */
function drawScatter(cells: Scatter, [across, up]: readonly Channel[], size: Size): Drawing {
  const { xEdges, yEdges, seconds, isEqual } = cells;
  const filled: Viewport = { x: ends(xEdges, 0.04), y: ends(yEdges, 0.04) };
  const shown: Viewport = isEqual ? fitEqualAxes(filled, areaOf(size)) : filled;
  const axes: Axes = drawAxes(size, axisOf(across, shown.x), axisOf(up, shown.y));
  const width: number = Math.max(axes.x(xEdges[1]) - axes.x(xEdges[0]), 2);
  const height: number = Math.max(axes.y(yEdges[0]) - axes.y(yEdges[1]), 2);
  const stays: Float64Array = seconds.filter((stay) => stay > 0).sort();
  // The darkest shade starts below the longest stay, so that time spent parked does not hide the rest.
  const long: number = stays[Math.floor(0.95 * stays.length)];
  const shades: string[] = Array(SHADES).fill("");
  const columns: number = xEdges.length - 1;
  seconds.forEach((stay, cell) => {
    if (stay === 0) return;
    const [i, j] = [cell % columns, Math.floor(cell / columns)];
    const left: number = axes.x((xEdges[i] + xEdges[i + 1]) / 2) - width / 2;
    const top: number = axes.y((yEdges[j] + yEdges[j + 1]) / 2) - height / 2;
    shades[Math.min(Math.floor((SHADES * stay) / long), SHADES - 1)] += box(
      left,
      top,
      width,
      height,
    );
  });
  const fill: string = themed("colour-0");
  return {
    axes,
    marks: shades.map((d, i) =>
      svg("path", { d, fill, opacity: 0.35 + (0.65 * i) / (SHADES - 1) }),
    ),
    summary: summaryOf(cells),
    read: (x, y) => ({ text: `${valueText(across, x)}, ${valueText(up, y)}`, at: [x, y] }),
  };
}

function drawBars(histogram: Bars, [channel]: readonly Channel[], size: Size): Drawing {
  const { edges, seconds, total } = histogram;
  const shares: number[] = Array.from(seconds, (stay) => (100 * stay) / total);
  const up: Axis = { title: "time (%)", extent: [0, 1.05 * Math.max(...shares)] };
  const axes: Axes = drawAxes(size, axisOf(channel, ends(edges)), up);
  const width: number = axes.x(edges[1]) - axes.x(edges[0]);
  const bars: string[] = shares.map((share, i) => {
    const height: number = share > 0 ? Math.max(axes.y(0) - axes.y(share), 1) : 0;
    return box(axes.x(edges[i]) + 0.05 * width, axes.y(0) - height, 0.9 * width, height);
  });
  const read = (x: number): Reading | undefined => {
    const bin: number = edges.findLastIndex((edge) => edge <= x);
    if (shares[bin] === undefined) return undefined;
    const [low, high] = [edges[bin], edges[bin + 1]];
    const middle: number = (low + high) / 2;
    const isOneValue: boolean = high - low === 1 && Number.isInteger(middle);
    const range: string = isOneValue
      ? valueText(channel, middle)
      : `${formatNumber(low, 10)} to ${formatNumber(high, 10)} ${channel.unit ?? ""}`.trim();
    const text = `${range}: ${formatNumber(shares[bin], 3)}%, ${formatDuration(seconds[bin])}`;
    return { text, at: [middle, shares[bin]] };
  };
  const marks: SVGElement[] = [svg("path", { d: bars.join(""), fill: themed("colour-0") })];
  return { axes, marks, summary: summaryOf(histogram), read };
}

function drawSpectrum(spectrum: Spectrum, [{ name }]: readonly Channel[], size: Size): Drawing {
  const { x, y, unit, densities } = spectrum;
  const floor: number = Math.max(densities[0], DEEPEST * densities[1]);
  const axes: Axes = drawAxes(
    size,
    { title: `frequency of ${name} (Hz)`, extent: ends(x), isLog: true },
    { title: `density (${unit ?? "1/Hz"})`, extent: [floor / 2, 2 * densities[1]], isLog: true },
  );
  const pointAt = (i: number): Reading["at"] => [x[i], Math.max(y[i] || 0, floor)];
  const points: string[] = Array.from(x, (_, i) => {
    const [frequency, density] = pointAt(i);
    return `${axes.x(frequency).toFixed(1)},${axes.y(density).toFixed(1)}`;
  });
  const line = { d: `M${points.join("L")}`, fill: "none", "stroke-linejoin": "round" };
  const read = (frequency: number): Reading => {
    // The highest point within a few pixels is read, so that a narrow peak is easy to hit.
    const away: Float64Array = x.map((own) => Math.abs(axes.x(own) - axes.x(frequency)));
    const reach: number = Math.max(Math.min(...away), 4);
    const near: number[] = [...x.keys()].filter((i) => away[i] <= reach);
    const i: number = near.reduce((best, other) => (y[other] > y[best] ? other : best));
    return { text: `${compact(x[i], 4)} Hz: ${compact(y[i], 3)} ${unit ?? ""}`, at: pointAt(i) };
  };
  return {
    axes,
    marks: [svg("path", { ...line, stroke: themed("colour-0") })],
    summary: `peak at ${compact(x[y.indexOf(densities[1])], 4)} Hz`,
    read,
  };
}

/** `channels` have the units that the picture was worked out in. */
export function draw(picture: Picture, channels: readonly Channel[], size: Size): Drawing {
  if (picture.kind === "scatter") return drawScatter(picture, channels, size);
  if (picture.kind === "histogram") return drawBars(picture, channels, size);
  return drawSpectrum(picture, channels, size);
}
