import { KymoError } from "@kymo/core";
import { describeValue } from "@kymo/core/internal";

/** A plot that a notebook shows as a picture. */
export interface Picture {
  readonly svg: string;
  /** The SVG. */
  toString(): string;
}

/** Wraps the SVG of any plot function, so that Jupyter draws it when it is the last value of a cell. */
export function asPicture(svg: string): Picture {
  if (typeof svg !== "string" || !svg.startsWith("<svg")) {
    throw new KymoError(
      "invalid-data",
      `asPicture: received ${describeValue(svg)}; expected the SVG of a plot, as in asPicture(plot(data))`,
    );
  }
  const summary = `Picture: ${svg.length} characters of SVG`;
  const picture: Picture = { svg, toString: () => svg };
  return Object.defineProperties(picture, {
    [Symbol.for("Jupyter.display")]: {
      value: () => ({ "image/svg+xml": svg, "text/plain": summary }),
    },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: () => summary },
  });
}
