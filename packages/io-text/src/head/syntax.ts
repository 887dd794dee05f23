import { isValue, readSpellings } from "@kymo/core/internal";
import type { TextOptions } from "../options";
import { Fields, type Syntax } from "../scan/fields";
import { isComment } from "../scan/text";
import type { Head } from "./head";

/** In order of preference. */
const DELIMITERS: readonly string[] = ["\t", ";", "|", ","];
const SAMPLE_LINES = 30;
const SAMPLE_BYTES = 1000;
const SAMPLE_CELLS = 2000;

/** Whether a line holds more than delimiters or a comment. */
export function hasContent(line: string): boolean {
  return /[^\s,;|"]/.test(line) && !isComment(line);
}

/** The delimiter that Excel's first line `sep=;` declares. */
export function declaredDelimiter(head: Head): string | undefined {
  return /^"?sep=([\t,;|])/i.exec(String.fromCharCode(...head.bytes.subarray(0, 6)))?.[1];
}

/** The delimiter that cuts the lines into numbers and dates best. */
function findDelimiter(lines: readonly string[]): string {
  // Quoted text shows nothing about the delimiter.
  const bare: string[] = lines.map((line) =>
    line.replace(/"((?:[^"]|"")*)"/g, (_, inner: string) => (isValue(inner.trim()) ? "0" : "x")),
  );
  const votes: string[] = bare.flatMap((line) => vote(line) ?? []);
  const count = (delimiter: string): number => votes.filter((v) => v === delimiter).length;
  const best: string | undefined = votes
    .filter((v) => v !== " ")
    .reverse()
    .sort((a, b) => count(b) - count(a))[0];
  // Prose above a table splits at spaces too, so only the lines below the last `best` count.
  const spaced: number = votes.slice(votes.lastIndexOf(best) + 1).filter((v) => v === " ").length;
  if (spaced > count(best)) return " ";
  if (best) return best;
  const last: string = bare.at(-1) ?? "";
  const [most] = DELIMITERS.toSorted((a, b) => last.split(b).length - last.split(a).length);
  if (last.includes(most)) return most;
  return /\s/.test(last) && !isValue(last) ? " " : ",";
}

function vote(line: string): string | undefined {
  const cover = (cells: readonly string[]): number =>
    cells.length < 2
      ? 0
      : cells.reduce((sum, c) => sum + (isValue(c.trim()) ? c.length + 1 : 0), 0);
  const covers: number[] = DELIMITERS.map((delimiter) => cover(line.split(delimiter)));
  const most: number = Math.max(...covers);
  const words: string[] = line.split(/\s+/);
  const others: string[] = words.filter((word) => !isValue(word));
  const maySpace: boolean = others.length === 0 || (most === 0 && !/[,;|]/.test(others.join("")));
  // A date and a time with a space between them are one cell.
  if (maySpace && cover(words) > most && !/^\S+ \d+:\S+$/.test(line)) return " ";
  return most > 0 ? DELIMITERS[covers.indexOf(most)] : undefined;
}

/** The delimiter of the head's last lines, which are rows if the file has any. */
export function tableDelimiter(head: Head, isRow: (start: string) => boolean = hasContent): string {
  const lines: string[] = head.lastLines(SAMPLE_LINES, isRow).map((index) => {
    // Outer tabs are delimiters too, and a trimmed line has lost them.
    const raw: Uint8Array = head.raw(index);
    const text: string = new TextDecoder().decode(raw.subarray(0, SAMPLE_BYTES));
    const line: string = text.replace(/^ +|[ \r\n]+$/g, "");
    return raw.length > SAMPLE_BYTES ? line.replace(/(?<=.)["\s,;|][^\s,;|]*$/, "") : line;
  });
  return findDelimiter(lines);
}

/** Adds the decimal mark that most cells show, from line `first` on. */
export function findSyntax(
  head: Head,
  {
    delimiter,
    first,
    decimal,
  }: Pick<TextOptions, "decimal"> & { delimiter: string; first: number },
): Syntax {
  if (decimal) return { delimiter, decimal, isDecimalSet: true };
  const fields = new Fields({ delimiter });
  // Where no cell can hold a comma, the first point settles it.
  const sample: Uint8Array = head.bytes.subarray(head.starts[first]);
  const mayHaveCommas: boolean = sample.includes((delimiter === "," ? '"' : ",").charCodeAt(0));
  let points = 0;
  let commas = 0;
  for (let index = first, seen = 0; index < head.lineCount && seen < SAMPLE_CELLS; index++) {
    fields.split(head.bytes, head.starts[index], "line");
    for (let field = 0; field < fields.count; field++, seen++) {
      const text: string = fields.text(field);
      if (!/[.,]/.test(text)) continue;
      const { ".": point, ",": comma } = readSpellings(text);
      if (Number.isNaN(point) === Number.isNaN(comma)) continue;
      if (Number.isNaN(comma)) points++;
      else commas++;
      if (points > 0 && !mayHaveCommas) return { delimiter, decimal: "." };
    }
  }
  if (points + commas === 0) return { delimiter };
  return { delimiter, decimal: commas > points ? "," : "." };
}
