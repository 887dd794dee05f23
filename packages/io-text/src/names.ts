import type { Problems } from "./problems";

export interface NameClaim {
  readonly name: string;
  /** What tells it from others of the same name: a PER id or a column number. */
  readonly tag: number;
  readonly line: number;
}

/** A name for each claim. The first keeps a shared name; later ones become `name#tag`. */
export function uniqueNames(claims: readonly NameClaim[], problems: Problems): string[] {
  const taken: Set<string> = new Set(claims.map(({ name }) => name));
  const seen: Set<string> = new Set();
  return claims.map(({ name, tag, line }) => {
    if (!seen.has(name)) {
      seen.add(name);
      return name;
    }
    let unique: string = name;
    while (taken.has(unique)) unique += `#${tag}`;
    taken.add(unique);
    problems.add("duplicate-name", line, () => `now ${JSON.stringify(unique)}`);
    return unique;
  });
}
