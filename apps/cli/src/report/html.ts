import { printable } from "@kymo/core/internal";

/** Markup that is safe to write as it is. Plain strings are text, and are escaped. */
export interface Html {
  readonly html: string;
}

/** What a template can hold. `undefined` and `false` give nothing, so that parts can be optional. */
export type Content = Html | string | number | undefined | false | readonly Content[];

function render(content: Content): string {
  if (content === undefined || content === false) return "";
  if (typeof content === "object")
    return "html" in content ? content.html : content.map(render).join("");
  return printable(String(content).replace(/[\t\r\n]+/g, " ")).replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

/** A template whose values are escaped, unless they are markup themselves. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return { html: parts.map((part, i) => part + render(values[i])).join("") };
}

/** A plot of `@kymo/plot`, which has escaped its own text. */
export function figure(svg: string, caption?: string): Html {
  const below: Content = caption && html`<figcaption>${caption}</figcaption>`;
  return html`<figure>${{ html: svg }}${below}</figure>\n`;
}

/** A part that is closed until the reader opens it. */
export function folded(summary: string, content: Content): Html {
  return html`<details><summary>${summary}</summary>${content}</details>\n`;
}

export function note(text: Content): Html {
  return html`<p class="note">${text}</p>\n`;
}

export interface HtmlColumn<Row> {
  readonly title: string;
  readonly cell: (row: Row) => Content;
  /** Text is aligned left, and anything else right. */
  readonly isText?: boolean;
  readonly isBest?: (row: Row) => boolean;
}

export function table<Row>(rows: readonly Row[], columns: readonly HtmlColumn<Row>[]): Html {
  const align = ({ isText }: HtmlColumn<Row>): Content => isText && html` class="text"`;
  const cell = (row: Row, column: HtmlColumn<Row>): Html => {
    const content: Content = column.cell(row);
    return html`<td${align(column)}>${column.isBest?.(row) ? html`<mark>${content}</mark>` : content}</td>`;
  };
  const head: Html[] = columns.map((column) => html`<th${align(column)}>${column.title}</th>`);
  const body: Html[] = rows.map(
    (row) => html`<tr>${columns.map((column) => cell(row, column))}</tr>\n`,
  );
  return html`<div class="table"><table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table></div>\n`;
}
