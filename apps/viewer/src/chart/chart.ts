import { scaleLinear } from "d3-scale";
import uPlot from "uplot";
import { h } from "../shell/dom";
import { formatNumber } from "../shell/format";
import type { Line, Span } from "../shell/protocol";
import { climb, drawLine, markOffPlot, type Pen } from "./line-path";
import { COLOURS, themed } from "./svg";
import { extentOf, type Range, withRoom } from "./value-range";

/** The room left and right of the plotting area, in CSS pixels. */
export const MARGIN: { readonly left: number; readonly right: number } = { left: 76, right: 20 };

/** The width of each value axis on the right, in CSS pixels. */
export const AXIS_WIDTH: number = 56;

/** A line is drawn thin if it travels more than this many pixels up and down for each pixel across. */
const BUSY = 3;
const FONT = "11px system-ui, sans-serif";
const EMPTY: Line = { x: new Float64Array(), y: new Float64Array() };

export interface AxisOptions {
  /** The labels of a coded channel. */
  readonly states?: readonly string[] | undefined;
}

export interface ChartOptions extends AxisOptions {
  /** For each line, its place in the palette. */
  readonly colours: readonly number[];
  /** The value axes: the first on the left, and the others on the right. Default: one. */
  readonly axes?: readonly AxisOptions[];
  /** For each line, its place in `axes`. Default: the first. */
  readonly axisOf?: readonly number[];
  /** The room on the right, with the axes there. */
  readonly right?: number;
  /** Whether the chart labels its own x axis. */
  readonly hasXAxis?: boolean;
}

export function swatch(colour: number): HTMLElement {
  return h(`span.swatch.colour-${colour % COLOURS}`);
}

const AXIS: uPlot.Axis = {
  font: FONT,
  stroke: () => themed("muted"),
  grid: { stroke: () => themed("grid"), width: 1 },
  ticks: { show: false },
};

function scaleOf(axis: number): string {
  return axis === 0 ? "y" : `y${axis}`;
}

/** Given a colour, the labels take it, which tells several axes apart. */
function valueAxis({ states }: AxisOptions, index: number, colour: number | undefined): uPlot.Axis {
  const most: number = index === 0 ? 11 : 8;
  const shorten = (text: string): string =>
    text.length > most ? `${text.slice(0, most - 1)}…` : text;
  const label = (value: number): string =>
    states?.length ? shorten(states[value] ?? "") : formatNumber(value, 10);
  // d3 chooses the ticks, because uPlot can give a short plot only one.
  const splits = ({ height }: uPlot, _: number, min: number, max: number): number[] =>
    scaleLinear([min, max], [0, 1]).ticks(Math.max(height / 40, 3));
  return {
    ...AXIS,
    scale: scaleOf(index),
    space: 14,
    values: (_, values) => values.map(label),
    ...(index === 0 ? { size: MARGIN.left } : { size: AXIS_WIDTH, side: 1, grid: { show: false } }),
    ...(colour !== undefined && { stroke: () => themed(`colour-${colour % COLOURS}`) }),
    ...(states?.length ? { incrs: [1, 2, 5, 10, 20, 50, 100, 1000, 10_000, 100_000] } : { splits }),
  };
}

/** Lines that each have their own x values, over one or more value axes. It fills its element. */
export class Chart {
  readonly element: HTMLElement = h("div.chart");
  readonly plot: uPlot;
  readonly #observer: ResizeObserver;
  readonly #axes: readonly AxisOptions[];
  readonly #axisOf: readonly number[];
  #lines: readonly Line[] = [];
  #span: Span = { start: 0, end: 1 };
  #ranges: readonly Range[] = [];
  #grid: number[] = [];

  constructor({
    colours,
    states,
    axes = [{ states }],
    axisOf = colours.map(() => 0),
    right = MARGIN.right,
    hasXAxis = false,
  }: ChartOptions) {
    this.#axes = axes;
    this.#axisOf = axisOf;
    const scales = axes.map((_, i) => [scaleOf(i), { range: () => [...this.#rangeOf(i)] }]);
    const options: uPlot.Options = {
      mode: 2,
      width: 600,
      height: 100,
      padding: [7, right - (axes.length - 1) * AXIS_WIDTH, hasXAxis ? 0 : 7, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [this.#span.start, this.#span.end] },
        ...Object.fromEntries(scales),
      },
      axes: [
        hasXAxis
          ? { ...AXIS, size: 24 }
          : { ...AXIS, size: 0, splits: () => this.#grid, values: () => [] },
        ...axes.map((axis, i) =>
          valueAxis(axis, i, axes.length > 1 ? colours[axisOf.indexOf(i)] : undefined),
        ),
      ],
      series: [
        {},
        ...colours.map((colour, i): uPlot.Series => {
          const stroke = (): string => themed(`colour-${colour % COLOURS}`);
          return {
            facets: [
              { scale: "x", auto: true },
              { scale: scaleOf(axisOf[i]), auto: true },
            ],
            stroke,
            fill: stroke,
            paths: (plot, index) => this.#paths(plot, index),
          };
        }),
      ],
    };
    this.plot = new uPlot(options, this.#data(colours.length), this.element);
    this.#observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      if (width > MARGIN.left + right && height > 0) this.plot.setSize({ width, height });
    });
    this.#observer.observe(this.element);
  }

  /** Draws at once. `grid` holds the x values of the grid lines. An axis without a range fits its lines. */
  draw(
    lines: ReadonlyArray<Line | undefined>,
    span: Span,
    grid: number[] = [],
    ranges: readonly Range[] = [],
  ): void {
    this.#ranges = ranges;
    this.#lines = lines.map((line) => line ?? EMPTY);
    this.#span = span;
    this.#grid = grid;
    this.plot.batch(() => {
      this.plot.setData(this.#data(lines.length), false);
      this.plot.setScale("x", { min: span.start, max: span.end });
      this.#axes.forEach((_, i) => {
        const [min, max] = this.#rangeOf(i);
        this.plot.setScale(scaleOf(i), { min, max });
      });
      // uPlot asks for new grid lines only when a scale changes, unless it is told to.
      this.plot.redraw(false, true);
    });
  }

  destroy(): void {
    this.#observer.disconnect();
    this.plot.destroy();
  }

  #data(amount: number): uPlot.AlignedData {
    const lines: Line[] = Array.from({ length: amount }, (_, i) => this.#lines[i] ?? EMPTY);
    // uPlot's types do not cover the data of its mode 2.
    return [null, ...lines.map(({ x, y }) => [x, y])] as unknown as uPlot.AlignedData;
  }

  #rangeOf(axis: number): Range {
    const lines: Line[] = this.#lines.filter((_, i) => this.#axisOf[i] === axis);
    return this.#ranges[axis] ?? withRoom(extentOf(lines), this.#axes[axis].states !== undefined);
  }

  #paths(plot: uPlot, index: number): uPlot.Series.Paths {
    const { x, y } = this.#lines[index - 1] ?? EMPTY;
    const axis: number = this.#axisOf[index - 1];
    const [stroke, fill] = [new Path2D(), new Path2D()];
    const radius: number = 2.2 * devicePixelRatio;
    const pen: Pen = {
      moveTo: (across, up) => stroke.moveTo(across, up),
      lineTo: (across, up) => stroke.lineTo(across, up),
      dot: (across, up) => {
        fill.moveTo(across + radius, up);
        fill.arc(across, up, radius, 0, 2 * Math.PI);
      },
    };
    const pixels: Line = {
      x: x.map((value) => plot.valToPos(value, "x", true)),
      y: y.map((value) => plot.valToPos(value, scaleOf(axis), true)),
    };
    // Thin lines are quicker to draw. Noise that fills the plot is also snapped to whole pixels.
    const isBusy: boolean = climb(pixels) > BUSY * plot.bbox.width;
    const isDense: boolean = x.length > 2 * plot.bbox.width;
    plot.series[index].width = isBusy || isDense ? 1 / devicePixelRatio : 1.5;
    drawLine(pen, isBusy ? { ...pixels, x: pixels.x.map(Math.floor) } : pixels, {
      isStepped: this.#axes[axis].states !== undefined,
      isDotted: x.length * 6 * radius < plot.bbox.width,
    });
    markOffPlot(fill, pixels, plot.bbox, 2 * radius);
    return { stroke, fill };
  }
}
