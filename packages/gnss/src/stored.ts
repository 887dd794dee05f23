import { Frame, type JsonObject, KymoError, type Series } from "@kymo/core";
import { tryUnitFactor } from "@kymo/core/internal";
import * as z from "zod";
import {
  checkLayout,
  covarianceNames,
  type Layout,
  namesOf,
  pairsOf,
  squared,
  subLayout,
  varianceNames,
} from "./layout";
import { othersOf, type Parts, rebuild } from "./parts";

/** The key in a frame's metadata that says what its columns are. */
const KEY = "kymo.gnss";
const VERSION = 1;

const names = z.array(z.string());
const storedSchema = z.object({
  version: z.literal(VERSION),
  source: z.string(),
  unit: z.string(),
  components: names,
  variances: names.optional(),
  covariances: names.optional(),
  others: names.optional(),
  offset: z.array(z.number()).optional(),
});

type Stored = z.output<typeof storedSchema>;

/** Options that override a frame's metadata and the units of its columns. */
export interface FrameRoles extends Partial<Layout> {
  readonly source?: string | undefined;
  /** Names the unit of the components; nothing is converted. */
  readonly unit?: string | undefined;
}

/** A frame that shares the arrays, with the layout in its metadata. */
export function packFrame(parts: Parts): Frame {
  const { frame, layout, source, unit, offset } = parts;
  const stored: JsonObject = JSON.parse(
    JSON.stringify({ version: VERSION, source, unit, ...layout, others: othersOf(parts), offset }),
  );
  return withMetadata(frame, { ...frame.metadata, [KEY]: stored });
}

/** Whether the metadata is that of `packFrame`. */
export function isPacked({ metadata }: { readonly metadata: JsonObject }): boolean {
  return KEY in metadata;
}

function withMetadata(frame: Frame, metadata: JsonObject): Frame {
  const { time, columns, timescale, origin, history } = frame;
  return new Frame(time, columns, { timescale, origin, history, metadata });
}

function parseStored(value: unknown): Stored {
  const version: unknown = (value as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > VERSION) {
    throw new KymoError(
      "unsupported-format",
      `the series is stored in version ${version}, and this kymo reads ${VERSION}; upgrade it`,
    );
  }
  const { data } = storedSchema.safeParse(value);
  if (!data || (data.offset && data.offset.length !== data.components.length)) {
    throw new KymoError("corrupt-file", `the metadata "${KEY}" does not describe a series`);
  }
  checkLayout(data);
  return data;
}

/**
 * Infers the layout from the column names alone. This is needed for a CSV file without metadata.
 */
function spelledLayout(frame: Frame, chosen?: readonly string[]): Layout {
  const components = chosen ?? frame.names.filter((name) => !/_(var|cov)$/.test(name));
  const covariances: string[] = pairsOf(components.length).map(([i, j]) => {
    const [usual] = covarianceNames([components[i], components[j]]);
    const [swapped] = covarianceNames([components[j], components[i]]);
    return !frame.has(usual) && frame.has(swapped) ? swapped : usual;
  });
  return { components, variances: varianceNames(components), covariances };
}

/** What is left of a stored layout after columns were selected. */
function remainingLayout(frame: Frame, stored: Stored, chosen?: readonly string[]): Layout {
  const known: string[] = [...namesOf(stored), ...(stored.others ?? [])];
  const lost: string | undefined = namesOf(stored).find((name) => !frame.has(name));
  const added: string | undefined = frame.names.find((name) => !known.includes(name));
  if (!chosen && lost !== undefined && added !== undefined) {
    throw new KymoError(
      "ambiguous-input",
      `the frame has "${added}" and lacks "${lost}", so its metadata is out of date; set components`,
    );
  }
  const wanted = chosen ?? frame.names.filter((name) => stored.components.includes(name));
  const kept: number[] = wanted.map((name) => stored.components.indexOf(name));
  return kept.includes(-1) ? spelledLayout(frame, chosen) : subLayout(stored, kept);
}

/** Leaves out the variances or covariances if the frame has none of them. */
function present(frame: Frame, { components, variances, covariances }: Layout): Layout {
  const any = (list?: readonly string[]): boolean => list?.some((n) => frame.has(n)) ?? false;
  return {
    components,
    variances: any(variances) || any(covariances) ? variances : undefined,
    covariances: any(covariances) ? covariances : undefined,
  };
}

/** A column's values in `unit`. A column that has no unit is taken to be in it. */
function valuesIn(column: Series, unit: string | undefined): Float64Array {
  if (!column.unit || !unit || column.unit === unit) return column.values;
  const factor: number | undefined = tryUnitFactor(column.unit, unit);
  if (factor !== undefined) return column.values.map((value) => value * factor);
  throw new KymoError(
    "unit-mismatch",
    `the column "${column.name}" is in ${column.unit}; expected ${unit}. Select the columns that belong together`,
  );
}

/** The series that a frame holds. The columns' names and units take priority over the metadata. */
export function unpackFrame(input: Frame, roles: FrameRoles): Parts {
  const { [KEY]: value, ...metadata } = input.metadata;
  const stored: Stored | undefined = value === undefined ? undefined : parseStored(value);
  const frame: Frame = withMetadata(input, metadata);
  const found: Layout = present(
    frame,
    stored
      ? remainingLayout(frame, stored, roles.components)
      : spelledLayout(frame, roles.components),
  );
  const { components } = found;
  const { variances = found.variances, covariances = found.covariances } = roles;
  const layout: Layout = { components, variances, covariances };
  checkLayout(layout);
  for (const name of namesOf({ ...roles, components })) frame.get(name);
  const own: string = components.map((name) => frame.get(name).unit).find(Boolean) ?? "";
  const read = (list: readonly string[] | undefined, unit: string | undefined) =>
    list?.map((name) =>
      frame.has(name)
        ? valuesIn(frame.get(name), unit)
        : new Float64Array(frame.length).fill(Number.NaN),
    );
  const factor: number | undefined =
    own === stored?.unit ? 1 : tryUnitFactor(stored?.unit ?? "", own);
  const offset: number[] = components.map(
    (name) =>
      (stored?.offset?.[stored.components.indexOf(name)] ?? Number.NaN) * (factor ?? Number.NaN),
  );
  const parts: Parts = {
    frame,
    layout,
    source: roles.source ?? stored?.source ?? "frame",
    unit: roles.unit ?? own,
    offset: offset.every(Number.isFinite) ? offset : undefined,
  };
  return rebuild(
    parts,
    {},
    {
      components: read(components, own),
      variances: read(variances, squared(own)),
      covariances: read(covariances, squared(own)),
    },
  );
}
