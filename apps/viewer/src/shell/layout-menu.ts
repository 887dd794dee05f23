import { download, stemOf } from "../chart/save";
import type { App } from "./app";
import { button, h, pickFiles } from "./dom";
import { LAYOUT_ENDING, layoutText, readLayout } from "./layout-file";

export function loadLayout(app: App, file: File): Promise<void> {
  return readLayout(file).then((layout) => app.useLayout(file.name, layout), app.fail);
}

function saveLayout({ state: { current } }: App): void {
  if (!current) return;
  const stem: string = stemOf(current.workspace.fileName);
  const text: string = layoutText(current.layout.snapshot());
  download(new Blob([text], { type: "application/json" }), stem + LAYOUT_ENDING);
}

/** The button that opens the menu for saving and loading a layout file, and that menu. */
export function layoutMenu(app: App): HTMLElement[] {
  const save: HTMLButtonElement = button("Save layout", () => saveLayout(app));
  const load: HTMLElement = button("Load layout…", () =>
    pickFiles({ accept: ".json" }, ([file]) => loadLayout(app, file)),
  );
  const menu: HTMLElement = h("div.layout-menu", { popover: "auto" }, save, load);
  menu.onclick = (): void => menu.hidePopover();
  const onclick = (): void => {
    menu.style.left = `${opener.offsetLeft}px`;
    menu.style.top = `${opener.offsetTop + opener.offsetHeight + 2}px`;
  };
  const opener: HTMLElement = h("button", { popoverTargetElement: menu, onclick }, "Layout");
  app.watch(["current"], ({ current }) => {
    save.disabled = !current;
  });
  return [opener, menu];
}
