import type { App } from "./app";
import { button } from "./dom";

/** The switch between light and dark. It fires `themechange` on the window, so that canvases redraw. */
export function themeView(app: App): HTMLElement {
  const system: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (app.state.theme ? app.state.theme === "dark" : system.matches);
  const toggle: HTMLElement = button("", () => app.setTheme(isDark() ? "light" : "dark"));
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.textContent = isDark() ? "Light" : "Dark";
    window.dispatchEvent(new Event("themechange"));
  };
  app.watch(["theme"], apply);
  system.addEventListener("change", apply);
  return toggle;
}
