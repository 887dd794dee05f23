import type * as z from "zod";
import { describeValue, KymoError } from "./errors";

/** Checks an options object against a zod schema and fills in its defaults. */
export function parseOptions<Schema extends z.ZodType>(
  caller: string,
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  const result = schema.safeParse(options === undefined ? {} : options, { reportInput: true });
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  if (issue.code === "unrecognized_keys") {
    const known: string[] = "shape" in schema ? Object.keys(schema.shape as object) : [];
    const hint: string = issue.path.length === 0 ? `; the options are ${known.join(", ")}` : "";
    throw new KymoError("invalid-option", `${caller}: unknown option "${issue.keys[0]}"${hint}`);
  }
  const subject: string = issue.path.length > 0 ? `option ${issue.path.join(".")}` : "options";
  const expected: string = issue.message.replace(/^Invalid \w+: |, received \w+$/g, "");
  throw new KymoError(
    "invalid-option",
    `${caller}: ${subject} is ${describeValue(issue.input)}; ${expected}`,
  );
}
