import { closest, distance } from "fastest-levenshtein";
import type * as z from "zod";
import { describeValue, KymoError } from "./errors";
import { option, type Phrase, say } from "./phrase";

/** The keys of an object schema, also where a transform comes before or after it. */
function optionNames(schema: object): string[] {
  if ("shape" in schema) return Object.keys(schema.shape as object);
  return "in" in schema && "out" in schema
    ? [schema.in, schema.out].flatMap((side) => optionNames(side as object))
    : [];
}

function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const wanted: string = name.slice(0, 80).toLowerCase();
  const lower: string[] = known.map((key) => key.toLowerCase());
  const best: string = closest(wanted, lower);
  const isClose: boolean = distance(wanted, best) <= Math.max(2, wanted.length / 3);
  const list = `options are ${known.join(", ")}`;
  return isClose ? `; did you mean ${known[lower.indexOf(best)]}? The ${list}` : `; the ${list}`;
}

/** Checks an options object against a zod schema and fills in its defaults. */
export function parseOptions<Schema extends z.ZodType>(
  caller: string,
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  // Compiling a checker for the schema would cost more than it saves on one small object.
  const context = { reportInput: true, jitless: true };
  const result = schema.safeParse(options === undefined ? {} : options, context);
  if (result.success) return result.data;
  // A misspelt option also leaves the real one missing, and the misspelling is the cause.
  for (const issue of result.error.issues) {
    if (issue.code !== "unrecognized_keys") continue;
    const name: string = [...issue.path, issue.keys[0]].join(".");
    const hint: string = issue.path.length === 0 ? suggest(name, optionNames(schema)) : "";
    throw new KymoError("invalid-option", `${caller}: unknown option "${name}"${hint}`);
  }
  const issue = result.error.issues[0];
  const subject: Phrase | string =
    issue.path.length > 0
      ? option(String(issue.path[0]), `${caller}: option ${issue.path.join(".")}`)
      : `${caller}: options`;
  const expected: string = issue.message.replace(
    /^(Invalid \w+|Too small|Too big): |, received \w+$/g,
    "",
  );
  throw new KymoError(
    "invalid-option",
    say`${subject} is ${describeValue(issue.input)}; ${expected}`,
  );
}
