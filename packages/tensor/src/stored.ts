import { type ChannelInfo, Frame, type FrameOptions, KymoError, type TimeAxis } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import * as z from "zod";
import type { TensorColumns } from "./columns";
import { formatShape, sizeOf, unravel } from "./shape";

/** The key in a frame's metadata that says how its columns make a tensor. */
const KEY = "kymo.tensor";
const VERSION = 1;

const layoutSchema = z.object({
  elementShape: z.array(z.int().min(0)).max(32),
  timeAxis: z.int().min(0),
  complex: z.boolean(),
  name: z.string().optional(),
});

type Layout = z.output<typeof layoutSchema>;

/** What describes a tensor, apart from its times and values. */
export interface TensorInfo
  extends Pick<ChannelInfo, "name" | "label" | "unit">,
    Pick<FrameOptions, "metadata" | "history"> {}

/** The columns' names, such as `h[0,1].re` and `h[0,1].im`, in row-major order. */
function columnNames({ elementShape, complex, name = "value" }: Layout): string[] {
  return Array.from({ length: sizeOf(elementShape) }, (_, k) =>
    elementShape.length > 0 ? `${name}[${unravel(k, elementShape)}]` : name,
  ).flatMap((stem) => (complex ? [`${stem}.re`, `${stem}.im`] : [stem]));
}

/** A frame that shares the tensor's arrays. */
export function packFrame(
  axis: TimeAxis,
  { re, im, elementShape, timeAxis }: TensorColumns,
  info: TensorInfo,
): Frame {
  const { name, label, unit, history } = info;
  const layout: Layout = {
    elementShape: [...elementShape],
    timeAxis,
    complex: im !== undefined,
    ...(name !== undefined && { name }),
  };
  const arrays: readonly Float64Array[] = im ? re.flatMap((column, k) => [column, im[k]]) : re;
  const columns = columnNames(layout).map((own, k) => ({
    name: own,
    label,
    unit,
    values: arrays[k],
  }));
  const metadata = { ...info.metadata, [KEY]: { version: VERSION, ...layout } };
  return new Frame(axis.time, columns, {
    timescale: axis.timescale,
    origin: axis.origin,
    repeats: "keep",
    metadata,
    history,
  });
}

function storedLayout(stored: unknown): Layout {
  const version: unknown = (stored as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > VERSION) {
    throw new KymoError(
      "unsupported-format",
      `the tensor is stored in version ${version}, and this kymo reads ${VERSION}; upgrade it`,
    );
  }
  const { data } = layoutSchema.safeParse(stored);
  if (data && data.timeAxis <= data.elementShape.length) return data;
  throw new KymoError("corrupt-file", `the metadata "${KEY}" does not describe a tensor`);
}

/**
 * Infers the layout from the column names alone. This is needed for a CSV file without metadata.
 */
function spelledLayout(names: readonly string[]): Layout | undefined {
  const [, name, index, part] =
    /^(.*?)(?:\[(\d+(?:,\d+)*)\])?(\.im)?$/s.exec(names.at(-1) ?? "") ?? [];
  const elementShape: number[] = index?.split(",").map((i) => Number(i) + 1) ?? [];
  const layout: Layout = { name, elementShape, timeAxis: 0, complex: part !== undefined };
  if (sizeOf(elementShape) * (part ? 2 : 1) !== names.length) return undefined;
  return columnNames(layout).every((expected, k) => expected === names[k]) ? layout : undefined;
}

/** The tensor that a frame holds. Any other frame gives a real one of time by columns. */
export function unpackFrame(frame: Frame): { columns: TensorColumns; info: TensorInfo } {
  const { [KEY]: stored, ...metadata } = frame.metadata;
  const layout: Layout | undefined =
    stored === undefined ? spelledLayout(frame.names) : storedLayout(stored);
  const {
    elementShape = [frame.columns.length],
    timeAxis = 0,
    complex = false,
    name,
  } = layout ?? {};
  if (sizeOf(elementShape) * (complex ? 2 : 1) !== frame.columns.length) {
    throw new KymoError(
      "length-mismatch",
      `the frame has ${counted(frame.columns.length, "column")}, which cannot make its ${complex ? "complex" : "real"} elements of shape ${formatShape(elementShape)}`,
    );
  }
  const byName = new Map(frame.columns.map((column) => [column.name, column]));
  const ordered = layout
    ? columnNames(layout).map((own) => byName.get(own) ?? frame.get(own))
    : frame.columns;
  const part = (offset: number): Float64Array[] =>
    ordered.filter((_, k) => !complex || k % 2 === offset).map(({ values }) => values);
  const shared = (key: "label" | "unit"): string | undefined =>
    ordered.every((column) => column[key] === ordered[0][key]) ? ordered[0]?.[key] : undefined;
  return {
    columns: { re: part(0), im: complex ? part(1) : undefined, elementShape, timeAxis },
    info: { name, label: shared("label"), unit: shared("unit"), metadata, history: frame.history },
  };
}
