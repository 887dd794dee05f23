import { type Tick, timeTicks } from "@kymo/plot";
import { markupOf, sheet, shortened, svg, themed } from "../chart/svg";
import type { BandState } from "../pictures/protocol";
import { formatNumber } from "../shell/format";
import type { Span } from "../shell/protocol";
import { fractionAt } from "../shell/span";
import { drawStrip, type Palette } from "./strip";

const [WIDTH, MARGIN, KEY_WIDTH] = [880, 40, 220];

export interface Band {
  readonly name: string;
  readonly states: readonly BandState[];
  readonly palette: Palette;
}

export function shareText({ label, share }: BandState): string {
  return `${label}: ${formatNumber(100 * share, 2)}%`;
}

/** The text of an SVG file that shows a band with its name, a time axis and a key. */
export function bandPicture({ name, states, palette }: Band, view: Span, origin?: bigint): string {
  if (states.length === 0) throw new Error("the band is empty");
  const ticks: readonly Tick[] = timeTicks({ timescale: "s", origin }, { ...view, count: 7 });
  const times: SVGElement[] = ticks.flatMap(({ value, label, note = "" }) => {
    const at = { x: WIDTH * fractionAt(view, value), "text-anchor": "middle" };
    return [svg("text", { ...at, y: 32 }, label), svg("text", { ...at, y: 45 }, note)];
  });
  const key: SVGElement[] = states.flatMap((state, i) => {
    const [x, y] = [KEY_WIDTH * (i % 4), 64 + 16 * Math.floor(i / 4)];
    const fill: string = themed(`colour-${palette.placeOf(state)}`);
    return [
      svg("rect", { x, y: y - 9, width: 9, height: 9, fill }),
      svg("text", { x: x + 14, y }, shortened(shareText(state), KEY_WIDTH - 20)),
    ];
  });
  const title = `${name} against ${origin === undefined ? "time (s)" : "UTC"}`;
  const content: SVGElement = svg(
    "g",
    { transform: `translate(${MARGIN},26)` },
    svg("text", { y: -8, fill: themed("text") }, title),
    drawStrip(states, palette, view, WIDTH),
    ...times,
    ...key,
  );
  return markupOf(sheet(WIDTH + 2 * MARGIN, 86 + 16 * Math.ceil(states.length / 4), content));
}
