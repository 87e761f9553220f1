/** Real Chromium on the built site, which is served from a folder with no special headers. */
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { readSite, serve } from "../tools/site";

export const PATIENCE_MS = Number(process.env.KORAK_PATIENCE ?? 60) * 1000;

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const executablePath = execFileSync("which", [process.env.CHROMIUM ?? "chromium"])
  .toString()
  .trim();
const browser = await chromium.launch({ executablePath, args: OFFLINE });
after(() => browser.close());

/** `read` stands in for the host's disk. */
export async function host(read = readSite): Promise<{ address: string; close: () => void }> {
  const [server, root] = await serve(0, read);
  server.unref();
  return { address: `${root}school/`, close: () => server.close().closeAllConnections() };
}

/** Tries until `check` throws nothing. */
export async function eventually(check: () => Promise<void>): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await pause(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** A page in a new profile. */
export async function newPage(options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 1200, height: 720 },
    locale: "en-GB",
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  return context.newPage();
}
