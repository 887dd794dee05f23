import type { Warning } from "@kymo/core";
import type * as z from "zod";
import type { Memory, StoredLayout } from "./memory";

/** What one feature stores in the layout. */
export interface LayoutPart {
  /** Anything that JSON can hold. */
  readonly value: unknown;
  /** The channels that it reads. A later log gets the layout if it has most of them. */
  readonly needs?: readonly string[];
}

export interface LayoutSource {
  readonly stored: StoredLayout | undefined;
  /** A damaged part of a layout file gets a warning. */
  readonly isFromFile?: boolean;
}

/** The layout of the open logs. Each feature has a part of it, under a key of its own. */
export class Layout {
  /** What was remembered but could not be restored for this log. */
  readonly warnings: Warning[] = [];
  readonly #memory: Memory;
  readonly #names: ReadonlySet<string>;
  readonly #stored: StoredLayout | undefined;
  readonly #isFromFile: boolean;
  readonly #parts = new Map<string, () => LayoutPart>();

  /** `names` are the channels of the first log. Without a source, the remembered layout is used. */
  constructor(memory: Memory, names: readonly string[], source?: LayoutSource) {
    this.#memory = memory;
    this.#names = new Set(names);
    this.#stored = source ? source.stored : memory.layoutFor(this.#names);
    this.#isFromFile = source?.isFromFile ?? false;
  }

  /** The part stored for the last log of this kind. Undefined if it is absent or damaged. */
  recall<T>(key: string, schema: z.ZodType<T>): T | undefined {
    const part: unknown = this.#stored?.[key];
    const { data, success } = schema.safeParse(part);
    if (!success && part !== undefined && this.#isFromFile) {
      this.warn(`the part "${key}" of the layout file is damaged, and was left out`);
    }
    return data;
  }

  warn(message: string): void {
    this.warnings.push({ code: "layout", message });
  }

  /** Adds a part. Call the function returned when the user changes it, to store the whole layout. */
  keep(key: string, read: () => LayoutPart): () => void {
    this.#parts.set(key, read);
    return () => this.store();
  }

  /** All the parts as they are now. */
  snapshot(): StoredLayout {
    const values: Record<string, unknown> = { ...this.#stored };
    const needs = new Set<string>();
    for (const [key, read] of this.#parts) {
      const part: LayoutPart = read();
      values[key] = part.value;
      for (const name of part.needs ?? []) if (this.#names.has(name)) needs.add(name);
    }
    return { ...values, needs: [...needs].sort() };
  }

  /** Stores it at once, so that a reload straight after a change loses nothing. */
  store(): void {
    this.#memory.keepLayout(this.snapshot(), this.#names);
  }
}
