type Attributes = Readonly<Record<string, string | number>>;

/** How many colours the theme has for lines, from `colour-0` on. */
export const COLOURS: number = 8;

/** About how many pixels a letter of a picture takes. */
export const LETTER_WIDTH: number = 6.4;

/** An SVG element. Strings become text nodes, never markup. */
export function svg(
  tag: string,
  attributes: Attributes = {},
  ...children: Array<Node | string>
): SVGElement {
  const element: SVGElement = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** A colour of the theme, such as "muted". It is written out, so that a saved picture keeps it. */
export function themed(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** A whole picture on the theme's paper. */
export function sheet(width: number, height: number, ...children: Node[]): SVGElement {
  const font = { "font-family": "system-ui, sans-serif", "font-size": 11, fill: themed("muted") };
  const paper: SVGElement = svg("rect", { width, height, fill: themed("paper") });
  return svg("svg", { width, height, ...font }, paper, ...children);
}

/** A rectangle as part of a path. */
export function box(x: number, y: number, width: number, height: number): string {
  return `M${x.toFixed(1)},${y.toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h${(-width).toFixed(1)}z`;
}

/** The text, cut to about this many pixels. */
export function shortened(text: string, pixels: number): string {
  const most: number = Math.max(Math.floor(pixels / LETTER_WIDTH), 2);
  const letters: string[] = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** The text of a file for a picture. Characters that XML forbids are left out. */
export function markupOf(picture: Element): string {
  return new XMLSerializer().serializeToString(picture).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "");
}
