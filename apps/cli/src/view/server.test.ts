import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "#testing/scratch";
import { serveViewer } from "./server";

async function serve() {
  const folder = scratch({
    "site/index.html": "page",
    "site/assets/a.js": "code",
    "a b#.html": "t,v\n",
    "other.csv": "private",
  });
  const { url, close } = await serveViewer({
    site: `${folder}/site`,
    log: `${folder}/a b#.html`,
    port: 0,
  });
  onTestFinished(close);
  return new URL(url);
}

const status = ({ hostname, port }, path, headers) =>
  new Promise((resolve) =>
    get({ hostname, port, path, headers }, (response) => resolve(response.resume().statusCode)),
  );

test("serves the page, its assets and the log, which is never a page", async () => {
  const url = await serve();
  expect([url.hostname, url.searchParams.get("file")]).toEqual(["127.0.0.1", "a b#.html"]);
  const responses = await Promise.all(
    [url, "assets/a.js", "log"].map((path) => fetch(new URL(path, url))),
  );
  expect(await Promise.all(responses.map((response) => response.text()))).toEqual([
    "page",
    "code",
    "t,v\n",
  ]);
  expect(responses[2].headers.get("content-type")).toBe("application/octet-stream");
});

test("serves nothing else, and not under another host's name", async () => {
  const url = await serve();
  for (const path of [
    "/",
    "/log",
    `${url.pathname}../other.csv`,
    `${url.pathname}%2e%2e/other.csv`,
    `${url.pathname}assets`,
  ]) {
    expect(await status(url, path)).toBe(404);
  }
  expect(await status(url, `${url.pathname}log`, { host: "elsewhere.invalid" })).toBe(403);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});
