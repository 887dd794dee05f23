import { mapColumns, type Signal } from "./columns";
import { type JsonObject, modificationSchema } from "./history";
import { parseOptions } from "./options";

/** The same data with an entry of your own at the end of its history. The entry must be plain JSON. */
export function recordModification<T extends Signal>(
  data: T,
  operation: string,
  parameters: JsonObject = {},
): T {
  const entry = parseOptions("recordModification", modificationSchema, { operation, parameters });
  return mapColumns(data, ({ values }) => values, { ...entry, keepsStates: true });
}
