import type { Extent } from "@kymo/plot";
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { shortened, svg, themed } from "../chart/svg";
import { formatNumber } from "../shell/format";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Axis {
  readonly title: string;
  readonly extent: Extent;
  readonly isLog?: boolean;
  /** The labels of a coded channel. */
  readonly states?: readonly string[] | undefined;
}

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Axes {
  readonly x: Scale;
  readonly y: Scale;
  /** The grid, the labels and the titles. */
  readonly element: SVGElement;
}

const ROOM = { left: 58, right: 16, top: 6, bottom: 34 };

/** The size of the plotting area in a picture of this size. */
export function areaOf({ width, height }: Size): Size {
  return {
    width: Math.max(width - ROOM.left - ROOM.right, 1),
    height: Math.max(height - ROOM.top - ROOM.bottom, 1),
  };
}

function scaleOf({ extent, isLog }: Axis, range: Extent): Scale {
  return isLog ? scaleLog(extent, range) : scaleLinear(extent, range);
}

export function compact(value: number, digits: number): string {
  const size: number = Math.abs(value);
  const isPlain: boolean = size === 0 || (size >= 1e-3 && size < 1e6);
  return isPlain ? formatNumber(value, digits) : Number(value.toPrecision(digits)).toExponential();
}

/** Round values about `gap` pixels apart, each with its label. */
function ticksOf({ isLog, states }: Axis, scale: Scale, gap: number): Array<[number, string]> {
  const [from, to] = scale.range();
  const count: number = Math.max(Math.abs(to - from) / gap, 2.5);
  let values: number[] = scale.ticks(count);
  if (states) {
    const codes: number[] = values.filter((value) => states[value] !== undefined);
    return codes.map((value) => [value, shortened(states[value], Math.max(gap, 44))]);
  }
  if (isLog && values.length > count) {
    const starting = (digits: RegExp): number[] =>
      values.filter((value) => digits.test(value.toExponential(0)));
    values =
      [starting(/^[125]e/), starting(/^1e/)].find(
        (some, i) => some.length > 1 && (i === 1 || some.length <= count),
      ) ?? values.filter((_, i) => i % 3 === 0);
  }
  return values.map((value) => [value, compact(value, 10)]);
}

export function drawAxes(size: Size, across: Axis, up: Axis): Axes {
  const { width, height } = areaOf(size);
  const { left, top } = ROOM;
  const x: Scale = scaleOf(across, [left, left + width]);
  const y: Scale = scaleOf(up, [top + height, top]);
  const [columns, rows] = [ticksOf(across, x, 64), ticksOf(up, y, 32)];
  const grid: string[] = [
    ...columns.map(([value]) => `M${Math.floor(x(value)) + 0.5},${top}v${height}`),
    ...rows.map(([value]) => `M${left},${Math.floor(y(value)) + 0.5}h${width}`),
  ];
  const title = (text: string, room: number, transform: string): SVGElement =>
    svg("text", { transform, fill: themed("text") }, shortened(text, room));
  const element: SVGElement = svg(
    "g",
    { "text-anchor": "middle" },
    svg("path", { d: grid.join(""), stroke: themed("grid") }),
    svg("rect", {
      class: "area",
      x: left,
      y: top,
      width,
      height,
      fill: "none",
      stroke: themed("border"),
    }),
    ...columns.map(([value, label]) => svg("text", { x: x(value), y: top + height + 14 }, label)),
    ...rows.map(([value, label]) =>
      svg("text", { x: left - 5, y: y(value) + 4, "text-anchor": "end" }, label),
    ),
    title(across.title, width, `translate(${left + width / 2},${size.height - 5})`),
    title(up.title, size.height, `translate(12,${size.height / 2})rotate(-90)`),
  );
  return { x, y, element };
}
