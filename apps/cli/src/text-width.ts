import { eastAsianWidth } from "get-east-asian-width";

/** The columns that text takes in a terminal: two for a wide character, none for an accent. */
export function textWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ""))
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

/** The columns of a terminal, or `otherwise` for a pipe or a file. */
export function widthOf(
  { isTTY, columns }: { readonly isTTY?: boolean; readonly columns?: number },
  otherwise: number = Infinity,
): number {
  return isTTY && columns ? columns : otherwise;
}

/** Joins pieces into lines of at most `width`. A piece that is wider gets a line of its own. */
function fill(pieces: readonly string[], width: number, indent: string): string[] {
  const lines: string[] = [""];
  for (const piece of pieces) {
    const line: string = lines[lines.length - 1];
    if (line.trim() && textWidth(line + piece.trimEnd()) > width) lines.push(indent + piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

/** Breaks long lines at spaces, and indents what follows. A path stays whole, and a number with its unit. */
export function wrapWords(text: string, width: number): string {
  if (width === Infinity) return text;
  return text
    .split("\n")
    .flatMap((line) =>
      textWidth(line) > width ? fill(line.split(/(?<=\D )(?! )/), width, "  ") : line,
    )
    .join("\n");
}

/** Breaks a name into lines of at most `width`: between its words if it can, and else anywhere. */
export function wrapName(name: string, width: number): string[] {
  if (textWidth(name) <= width) return [name];
  const split = (text: string, pattern: RegExp): string[] =>
    textWidth(text.trimEnd()) < width ? [text] : (text.match(pattern) ?? []);
  const pieces: string[] = name
    .split(/(?<=[ _/])(?! )|(?<=\D\.)|(?<=[a-z])(?=[A-Z])/)
    .flatMap((word) => split(word, /[\d.]+ *|.\p{M}* */gu))
    .flatMap((piece) => split(piece, /.\p{M}* */gu));
  return fill(pieces, width, " ");
}
