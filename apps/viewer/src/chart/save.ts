import { h, signButton } from "../shell/dom";
import { messageOf } from "../shell/workspace";

/** A PNG has this many pixels for each pixel of the SVG, so that it stays sharp in print. */
const SHARPNESS = 2;

export interface SaveOptions {
  /** The file's name without its ending. A function is asked at each save. */
  readonly name: string | (() => string);
  /** Gives the picture as the text of an SVG file. */
  readonly svg: () => Promise<string>;
  /** Told why nothing was saved. */
  readonly fail: (message: string) => void;
}

/** A file's name without its ending, to name what is saved from it. */
export function stemOf(fileName: string): string {
  return fileName.replace(/(\.\w+)?(\.gz)?$/i, "");
}

/** Hands a file to the browser to save. */
export function download(content: Blob, name: string): void {
  const href: string = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function pngOf(svg: string): Promise<Blob> {
  // The page's content policy allows images only from data addresses.
  const image: HTMLImageElement = h("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
  await image.decode();
  const canvas = new OffscreenCanvas(SHARPNESS * image.width, SHARPNESS * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** Two buttons that save a panel as a picture, named "Save as PNG" and "Save as SVG". */
export function saveButtons({ name, svg, fail }: SaveOptions): HTMLElement {
  const saver = (format: string, encode: (text: string) => Blob | Promise<Blob>): HTMLElement => {
    const control: HTMLButtonElement = signButton(format, `Save as ${format}`, async () => {
      if (control.ariaBusy === "true") return;
      control.ariaBusy = "true";
      try {
        const stem: string = typeof name === "string" ? name : name();
        download(await encode(await svg()), `${stem}.${format.toLowerCase()}`);
      } catch (error) {
        fail(`No picture was saved: ${messageOf(error)}`);
      }
      control.ariaBusy = "false";
    });
    return control;
  };
  return h(
    "span.save",
    {},
    saver("PNG", pngOf),
    saver("SVG", (text) => new Blob([text], { type: "image/svg+xml" })),
  );
}
