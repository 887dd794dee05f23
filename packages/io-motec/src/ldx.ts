import type { TimeMarker } from "@kymo/core";
import { decodeUnlabelled } from "@kymo/core/internal";
import type { LdProblems } from "./problems";

/** What i2 keeps beside a log. */
export interface Ldx {
  readonly markers: readonly TimeMarker[];
  readonly details: Readonly<Record<string, string>>;
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&apos;": "'",
};

function unescaped(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|[a-z]{2,4});/gi, (entity, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[entity] ?? entity),
  );
}

function attributesOf(tag: string): Map<string, string> {
  const pairs = [...tag.matchAll(/\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
  return new Map(pairs.map(([, name, double, single]) => [name, unescaped(double ?? single)]));
}

function textOf(content: Uint8Array | string): string {
  if (typeof content === "string") return content;
  const isUtf16: boolean = content[0] === 0xff && content[1] === 0xfe;
  return isUtf16 ? new TextDecoder("utf-16le").decode(content) : decodeUnlabelled(content);
}

/** Reads the markers and details of an .ldx file. It is XML with all its facts in attributes. */
export function parseLdx(content: Uint8Array | string, problems: LdProblems): Ldx {
  const text: string = textOf(content).replace(/<!--[\s\S]*?(?:-->|$)/g, "");
  if (!/<\/LDXFile\s*>|<LDXFile\b[^<>]*\/>/.test(text)) {
    problems.addNamed("bad-ldx", "LDXFile", "this element is missing or not closed");
  }
  const markers: TimeMarker[] = [];
  const details = new Map<string, string>();
  let group = "";
  for (const [, element, rest] of text.matchAll(/<(\w+)\b([^<]*)>/g)) {
    const attributes: Map<string, string> = attributesOf(rest);
    const get = (name: string): string => attributes.get(name)?.trim() ?? "";
    if (element === "MarkerGroup") group = get("Name") || get("Type");
    else if (element === "Marker") {
      const time: number = Number(get("Time").replace(",", ".") || Number.NaN) / 1e6;
      // Split beacons are in the same group as those of laps, under another class.
      const isLap: boolean = get("ClassName") ? get("ClassName") === "BCN" : /^beacon/i.test(group);
      if (!Number.isFinite(time)) problems.addNamed("bad-ldx", get("Time"), "a marker's time");
      else if (isLap) markers.push({ kind: "lap", time });
      else markers.push({ kind: "event", time, label: get("Name") || get("ClassName") || group });
    } else if (get("Id") && get("Value")) details.set(get("Id"), get("Value"));
  }
  return { markers, details: Object.fromEntries(details) };
}
