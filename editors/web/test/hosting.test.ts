import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { readSite } from "../tools/site";
import { eventually, host, newPage } from "./browser";
import { Pupil } from "./pupil";

const MOST_BYTES = 8_000_000;

async function greets(pupil: Pupil): Promise<void> {
  await pupil.run('ispis("Zdravo, ", unos(), "!");', "Run", "pozdrav.boss");
  await pupil.sees("#status", "Waiting for your answer");
  await pupil.type("Šejla\n");
  await pupil.sees("#output", "Šejla\nZdravo, Šejla!\n");
}

test("one visit takes at most 8 MB; then come a new release, and work without the host", async (t) => {
  let [bytes, release] = [0, ""];
  const { address, close } = await host(async (name) => {
    const body = await readSite(name);
    bytes += gzipSync(body).length;
    if (release && name === "service.js")
      return body.toString().replace(/id:"\w+"/, `id:"${release}"`);
    return release && name === "index.html"
      ? body.toString().replace("<h1>", `<h1>${release}`)
      : body;
  });
  const pupil = await new Pupil(await newPage()).visit(address);
  const { page } = pupil;
  await page.evaluate(async () => void (await navigator.serviceWorker.ready));
  t.diagnostic(`the first visit took ${bytes} bytes, counted as compressed`);
  assert.ok(bytes <= MOST_BYTES);

  [bytes, release] = [0, "next"];
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await eventually(async () => {
    assert.deepEqual(await page.evaluate(() => caches.keys()), [`korak ${address} next`]);
  });
  assert.ok(bytes < MOST_BYTES / 8, "the unchanged engine is not sent again");

  close();
  await pupil.visit(`${address}index.html`);
  await pupil.sees("h1", /^next/);
  await pupil.sees("#problem-list", "No problems found.");
  await greets(pupil);
  await pupil.leave();
});

test("without stack switching, answers and steps go through the service worker", async () => {
  const page = await newPage();
  await page.addInitScript("delete WebAssembly.Suspending");
  const mailboxes: string[] = [];
  page.on("request", (request) => request.method() === "POST" && mailboxes.push(request.url()));
  const pupil = await new Pupil(page).visit((await host()).address);
  await greets(pupil);
  await pupil.run("var a = 1;\na = 2;", "Step by step");
  await pupil.sees("#position", "Line 1 is next");
  await pupil.keys("ArrowRight");
  await pupil.sees("#variables tr", "a\t1");
  await greets(pupil);
  assert.match(mailboxes[0] ?? "", /\/mailbox\//);
  await pupil.leave();
});
