import * as z from "zod";

/** A value that JSON stores without loss. */
export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

/** An object that JSON stores without loss. */
export type JsonObject = { readonly [key: string]: Json };

/** One step in the history of a series or frame. */
export interface Modification {
  readonly operation: string;
  readonly parameters: JsonObject;
}

/** The operation of a history entry whose parameters are a `Warning`. */
export const WARNING_STEP: string = "warning";

function isJson(value: unknown, ancestors: readonly unknown[] = []): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value !== "object" || ancestors.includes(value)) return false;
  const isPlain: boolean = Object.prototype.toString.call(value) === "[object Object]";
  const path: unknown[] = [...ancestors, value];
  return (isPlain || Array.isArray(value)) && Object.values(value).every((x) => isJson(x, path));
}

/** Validates a `JsonObject`. Unlike `z.json()` it keeps a key named `__proto__`. */
export const jsonObjectSchema: z.ZodType<JsonObject> = z.custom<JsonObject>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value) && isJson(value),
  { error: "expected an object of text, finite numbers, booleans, null, arrays and such objects" },
);

export const modificationSchema: z.ZodType<Modification> = z.strictObject({
  operation: z.string().min(1),
  parameters: jsonObjectSchema,
});

/** The history entry for one of kymo's operations. What JSON cannot hold is written as text. */
export function modification(operation: string, parameters: object = {}): Modification {
  const text: string = JSON.stringify(
    parameters,
    function (this: Readonly<Record<string, unknown>>, key: string, value: unknown): unknown {
      // The `toJSON` of a series or the like would copy every sample into the history.
      const original: unknown = this[key];
      if (typeof original === "object" && original !== null && "kind" in original) return original;
      if (ArrayBuffer.isView(value)) return "[array]";
      if (typeof value === "function") return "[function]";
      const unsafe: boolean = typeof value === "number" && !Number.isFinite(value);
      return unsafe || typeof value === "bigint" ? String(value) : value;
    },
  );
  return { operation, parameters: JSON.parse(text) };
}
