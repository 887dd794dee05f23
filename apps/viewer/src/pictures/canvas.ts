import { markupOf, sheet, svg } from "../chart/svg";
import { fill, h } from "../shell/dom";
import type { Channel } from "../shell/protocol";
import { type Drawing, draw, type Reading } from "./draw";
import type { Picture } from "./protocol";

/** A picture with the channels that it was worked out for, or why there is none. */
export type Shown = { readonly picture: Picture; readonly channels: readonly Channel[] } | string;

/** Draws a picture to fill its element, and reads out what is under the pointer. */
export class Canvas {
  readonly element: HTMLElement = h("div.picture-canvas");
  readonly readout: HTMLElement = h("output.picture-readout.name", { ariaLive: "off" });
  readonly #pointed: HTMLElement = h("span.picture-dot", { hidden: true });
  readonly #cursor: HTMLElement = h("span.picture-dot.at-cursor", { hidden: true });
  #shown: Shown = "";
  #drawing: Drawing | undefined;

  constructor() {
    this.element.onpointermove = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top } = this.element.getBoundingClientRect();
      const { axes, read } = this.#drawing ?? {};
      const [x, y] = [clientX - left, clientY - top];
      const isInside = axes && this.#holds(x, y);
      this.#tell(isInside ? read?.(axes.x.invert(x), axes.y.invert(y)) : undefined);
    };
    this.element.onpointerleave = (): void => this.#tell(undefined);
  }

  show(shown: Shown = this.#shown): void {
    this.#shown = shown;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (typeof shown === "string") {
      this.#drawing = undefined;
      fill(this.element, h("p.picture-empty", {}, shown));
    } else {
      this.#drawing = draw(shown.picture, shown.channels, { width, height });
      const { axes, marks } = this.#drawing;
      fill(
        this.element,
        sheet(width, height, axes.element, svg("g", { class: "marks" }, ...marks)),
        this.#pointed,
        this.#cursor,
      );
    }
    this.#cursor.hidden = true;
    this.#tell(undefined);
  }

  /** Marks the point that the plots' cursor is at, in the data's units. */
  markCursor(at: Reading["at"] | undefined): void {
    this.#place(this.#cursor, at);
  }

  markup(): string {
    const picture: Element | null = this.element.querySelector("svg");
    if (!picture) throw new Error("the panel is empty");
    return markupOf(picture);
  }

  #holds(x: number, y: number): boolean {
    if (!this.#drawing) return false;
    const [[left, right], [bottom, top]] = [
      this.#drawing.axes.x.range(),
      this.#drawing.axes.y.range(),
    ];
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  #place(dot: HTMLElement, at: Reading["at"] | undefined): void {
    const axes = this.#drawing?.axes;
    const [x, y] = at && axes ? [axes.x(at[0]), axes.y(at[1])] : [Number.NaN, Number.NaN];
    dot.hidden = !this.#holds(x, y);
    dot.style.translate = `${x}px ${y}px`;
  }

  #tell(reading: Reading | undefined): void {
    this.readout.textContent = reading?.text ?? this.#drawing?.summary ?? "";
    this.readout.title = this.readout.textContent;
    this.readout.classList.toggle("muted", !reading);
    this.#place(this.#pointed, reading?.at);
  }
}
