import {
  type PlainColumn,
  type PlainDates,
  type PlainTable,
  presenceOf,
  rowRanges,
  unitsMetadata,
} from "@kymo/core/internal";
import {
  type Data,
  type DataType,
  Dictionary,
  Field,
  Float64,
  Int32,
  makeData,
  RecordBatch,
  Schema,
  Struct,
  Timestamp,
  TimeUnit,
  Utf8,
  Utf8Builder,
  type Vector,
} from "apache-arrow";

/** A table to write. Batches that are not filled may hold anything, and serve to measure the file. */
export interface Batches {
  readonly schema: Schema;
  readonly batches: (fill: boolean) => Iterable<RecordBatch>;
}

interface Speller {
  readonly type: DataType;
  readonly data: (from: number, to: number) => Data;
}

/** The cells of a batch are made anew, so this bounds the memory that a save needs. */
const BATCH_CELLS: number = 2 ** 23;
const TIME_UNITS = { 3: TimeUnit.MILLISECOND, 6: TimeUnit.MICROSECOND, 9: TimeUnit.NANOSECOND };

/** vectorFromArray would compile its null test with `new Function`, which a page's policy may forbid. */
export function textVector(texts: readonly string[]): Vector<Utf8> {
  const builder = new Utf8Builder({ type: new Utf8() });
  for (const text of texts) builder.append(text);
  return builder.finish().toVector();
}

function dateSpeller({ decimals, stamps }: PlainDates): Speller {
  const type = new Timestamp(TIME_UNITS[decimals], "UTC");
  return {
    type,
    data: (from, to) => makeData({ type, length: to - from, nullCount: 0, data: stamps(from, to) }),
  };
}

function cellSpeller({ texts, cells }: PlainColumn, id: number): Speller {
  const [coded, numeric] = [new Dictionary(new Utf8(), new Int32(), id), new Float64()];
  const dictionary: Vector<Utf8> | undefined = texts && textVector(texts);
  const data = (from: number, to: number): Data => {
    const values: Float64Array = cells(from, to);
    const { bits, nullCount } = presenceOf(values);
    const shared = { length: values.length, nullCount, nullBitmap: bits };
    return dictionary
      ? makeData({ ...shared, type: coded, data: new Int32Array(values), dictionary })
      : makeData({ ...shared, type: numeric, data: values });
  };
  return { type: dictionary ? coded : numeric, data };
}

export function plainBatches(table: PlainTable): Batches {
  const { columns } = table;
  const spellers: Speller[] = columns.map((column, k) =>
    "stamps" in column ? dateSpeller(column) : cellSpeller(column, k),
  );
  const fields: Field[] = columns.map(({ name }, k) => new Field(name, spellers[k].type, k > 0));
  const schema = new Schema(fields, unitsMetadata(columns));
  return {
    schema,
    *batches() {
      for (const [from, to] of rowRanges(table, Math.floor(BATCH_CELLS / fields.length))) {
        const children: Data[] = spellers.map(({ data }) => data(from, to));
        const type = new Struct(fields);
        yield new RecordBatch(schema, makeData({ type, length: to - from, children }));
      }
    },
  };
}
