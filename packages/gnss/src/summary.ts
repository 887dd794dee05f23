import { counted } from "@kymo/core/internal";
import type { Parts } from "./parts";
import { dateText } from "./rows";

export function summarize({ frame, layout, source, unit, offset }: Parts): string {
  const { time, length } = frame;
  const span: string =
    length > 0 ? `, ${dateText(frame, time[0])} to ${dateText(frame, time[length - 1])}` : "";
  const lines: Array<[string, string | undefined]> = [
    ["unit", unit],
    ["components", layout.components.join(", ")],
    ["variances", layout.variances?.join(", ")],
    ["covariances", layout.covariances?.join(", ")],
    ["offset removed", offset?.map((value) => Number(value.toPrecision(10))).join(", ")],
  ];
  return [
    `GnssSeries (${source}): ${counted(length, "observation")}${span}`,
    ...lines.filter(([, text]) => text).map(([label, text]) => `  ${label}: ${text}`),
  ].join("\n");
}
