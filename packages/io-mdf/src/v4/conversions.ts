import { uint64 } from "@kymo/core/internal";
import {
  algebraic,
  type Conversion,
  DAMAGED,
  type Entry,
  type Finder,
  fromCurve,
  keyFinder,
  linear,
  rangeFinder,
  rational,
  rowsOf,
  table,
  textTable,
} from "../conversions";
import { corrupt, type MdfFile } from "../file";
import { type Block, plainText, readBlock, readText } from "./blocks";

const MAX_DEPTH = 16;
const BIT_TEXTS = 11;

/** Reads conversion blocks, each once, since channels share them. */
export class ConversionReader {
  readonly #file: MdfFile;
  readonly #known = new Map<string, Conversion>();

  constructor(file: MdfFile) {
    this.#file = file;
  }

  /** The conversion at a link, for raw values that are floats or integers. */
  async read(address: number, isFloat: boolean, depth: number = 0): Promise<Conversion> {
    if (!address) return {};
    if (depth > MAX_DEPTH) throw corrupt(`its conversions form a loop at byte ${address}`);
    const key = `${address} ${isFloat} ${depth}`;
    let conversion = this.#known.get(key);
    if (conversion) return conversion;
    const block: Block | undefined = await readBlock(this.#file, address, "CC");
    if (!block) return DAMAGED;
    conversion = await this.#build(block, isFloat, depth);
    conversion = {
      ...conversion,
      unit: (await readText(this.#file, block.links[2])) ?? conversion.unit,
    };
    this.#known.set(key, conversion);
    return conversion;
  }

  async #build({ data, links }: Block, isFloat: boolean, depth: number): Promise<Conversion> {
    const [type, length] = [data.getUint8(0), data.getUint16(6, true)];
    if (24 + 8 * length > data.byteLength) return DAMAGED;
    const numbers: number[] = Array.from({ length }, (_, k) => data.getFloat64(24 + 8 * k, true));
    const entries: Entry[] = [];
    for (const link of links.slice(4)) {
      const block: Block | undefined = await readBlock(this.#file, link, "TX", "MD", "CC");
      if (link && !block) return DAMAGED;
      if (block?.kind === "CC") entries.push(await this.read(link, isFloat, depth + 1));
      else entries.push(block && plainText(block));
    }
    switch (type) {
      case 0:
        return {};
      case 1:
        return length < 2 ? DAMAGED : linear(numbers[0], numbers[1]);
      case 2:
        return rational(numbers);
      case 3:
        return typeof entries[0] === "string" ? algebraic(entries[0]) : DAMAGED;
      case 4:
        return table(numbers, "interpolate");
      case 5:
        return table(numbers, "nearest");
      case 6: {
        const rows: number[][] = rowsOf(numbers, 3);
        const find: Finder = rangeFinder(rows, isFloat);
        return fromCurve((x) => rows[find(x)]?.[2] ?? numbers[3 * rows.length]);
      }
      case 7:
        return textTable(keyFinder(numbers), entries, entries[length], numbers);
      case 8: {
        const rows: number[][] = rowsOf(numbers, 2);
        const points: number[] = rows.flatMap(([low, high]) => (low === high ? [low] : []));
        return textTable(rangeFinder(rows, isFloat), entries, entries[rows.length], points);
      }
      case 9: {
        const byText = new Map(entries.map((text, k) => [text ?? "", numbers[k]]));
        return { numberOf: (text) => byText.get(text) ?? numbers[entries.length] ?? Number.NaN };
      }
      case 10:
        return { obstacle: "text" };
      case BIT_TEXTS:
        if (depth > 0) return {};
        return bitTexts(
          numbers.map((_, k) => uint64(data, 24 + 8 * k)),
          entries,
        );
      default:
        return { obstacle: `conversion of unknown type ${type}` };
    }
  }
}

/** Each mask picks some bits, which have a table of texts of their own. */
function bitTexts(masks: readonly number[], entries: readonly Entry[]): Conversion {
  const textOf = (raw: number): string =>
    masks
      .map((mask, k) => {
        const entry: Entry = entries[k];
        const bits = Number(BigInt(Math.trunc(raw)) & BigInt(mask));
        return typeof entry === "object" ? entry.textOf?.(bits) : undefined;
      })
      .filter(Boolean)
      .join("|");
  return { textOf };
}
