import { box, COLOURS, LETTER_WIDTH, svg, themed } from "../chart/svg";
import type { BandState } from "../pictures/protocol";
import type { Span } from "../shell/protocol";
import { fractionAt } from "../shell/span";

export const STRIP_HEIGHT = 18;

/** Gives each state a place in the palette when it is first seen, so that zooming keeps its colour. */
export class Palette {
  readonly #places = new Map<number, number>();

  placeOf({ value }: BandState): number {
    if (!this.#places.has(value)) this.#places.set(value, this.#places.size % COLOURS);
    return this.#places.get(value) ?? 0;
  }
}

/** The states that lie in the view, from x = 0 to `width`, each named where its name fits. */
export function drawStrip(
  states: readonly BandState[],
  palette: Palette,
  view: Span,
  width: number,
): SVGElement {
  const labels: SVGElement[] = [];
  const pixel = (time: number): number => width * Math.min(Math.max(fractionAt(view, time), 0), 1);
  const strips = states.map((state) => {
    const { spans, label } = state;
    let [d, covered] = ["", 0];
    for (let i = 0; i < spans.length; i += 2) {
      if (spans[i + 1] < view.start || spans[i] > view.end) continue;
      const left: number = Math.min(pixel(spans[i]), width - 1);
      const length: number = Math.max(pixel(spans[i + 1]) - left, 1);
      d += box(left, 0, length, STRIP_HEIGHT);
      covered += length;
      if (length < LETTER_WIDTH * label.length + 6) continue;
      labels.push(svg("text", { x: left + length / 2, y: 13 }, label));
    }
    const fill: string = themed(`colour-${palette.placeOf(state)}`);
    return { covered, path: svg("path", { class: "state", d, fill }) };
  });
  return svg(
    "g",
    { "text-anchor": "middle", fill: themed("paper") },
    // The rarest states are drawn last, so that a fault of one sample still shows.
    ...strips.sort((a, b) => b.covered - a.covered).map(({ path }) => path),
    ...labels,
  );
}

/** The labels of the states at a time. There are several where they change within a pixel. */
export function labelsAt(states: readonly BandState[], time: number): string[] {
  const holds = ({ spans }: BandState): boolean => spans.findLastIndex((t) => t <= time) % 2 === 0;
  return states.filter(holds).map(({ label }) => label);
}
