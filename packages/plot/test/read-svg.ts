import { SaxesParser } from "saxes";

export interface Node {
  name: string;
  attributes: Record<string, string>;
  /** The class of the enclosing element. */
  group: string | undefined;
  text: string;
}

/** Every element, by a parser that throws on anything but well-formed XML. */
export function readSvg(svg: string): Node[] {
  const nodes: Node[] = [];
  const open: Node[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    nodes.push({ name, attributes, group: open.at(-1)?.attributes.class, text: "" });
    open.push(nodes[nodes.length - 1]);
  });
  parser.on("text", (text) => {
    if (open.length > 0) open[open.length - 1].text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return nodes;
}

/** The texts of a group: `legend`, `x-axis` or `y-axis`. */
export function texts(svg: string, group: string): string[] {
  return readSvg(svg)
    .filter((node) => node.name === "text" && node.group === group)
    .map(({ text }) => text);
}

/** The subpaths of a class, as points from 0 to 1 across and up their panel, to two decimals. */
export function paths(svg: string, kind: string): number[][][] {
  let box: number[] = [];
  return readSvg(svg).flatMap(({ attributes: a }) => {
    if (a.class === "panel") box = [a.x, a.y, a.width, a.height].map(Number);
    if (a.class !== kind) return [];
    const place = ([, x, y]: string[]): number[] =>
      [(+x - box[0]) / box[2], 1 - (+y - box[1]) / box[3]].map((v) => Math.round(v * 100) / 100);
    const parts: string[] = a.d.split("M").slice(1);
    return parts.map((part) => [...part.matchAll(/([^ ,]+),([^ hZ]+)/g)].map(place));
  });
}
