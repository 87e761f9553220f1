/** Stored programs, files and links. None of it needs the engine, which is held back here. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { readSite } from "../tools/site";
import { host, newPage } from "./browser";
import { Pupil } from "./pupil";

// As the first release wrote them. They must open in every later one, so never change them.
const STORED_1 = [
  "korak/program/zadaća.boss",
  '{"version":1,"text":"ispis(\\"Ćao!\\");\\n"}',
] as const;
const LINK_1 =
  "#v=1&name=zada%C4%87a.boss&code=eJzLLC7ILNZQ8qxSyMnMy060UjjSe6T9yMSjC4_uU9K05gIAyUMNKQ";

const { address } = await host((name) =>
  name.endsWith(".bin") ? Promise.reject(new Error()) : readSite(name),
);

function scene(
  name: string,
  play: (pupil: Pupil) => Promise<void>,
  entry: readonly string[] = STORED_1,
): void {
  test(name, async () => {
    const stored = [
      { name: entry[0]!, value: entry[1]! },
      { name: "korak/latest", value: "own/zadaća.boss" },
    ];
    const origins = [{ origin: new URL(address).origin, localStorage: stored }];
    const page = await newPage({ storageState: { cookies: [], origins } });
    await page.route("**/*.bin", () => {});
    await page.goto(address);
    const pupil = new Pupil(page);
    await play(pupil);
    await pupil.leave();
  });
}

async function append(pupil: Pupil, text: string): Promise<void> {
  await pupil.page.focus(".cm-content");
  await pupil.keys("Control+End");
  await pupil.type(text);
}

const stored = (pupil: Pupil, key: string = STORED_1[0]) =>
  pupil.page.evaluate((key) => localStorage.getItem(key), key);

scene("one can type while the engine loads, and the text survives a reload", async (pupil) => {
  await pupil.hasCode('ispis("Ćao!");\n');
  await append(pupil, "// još");
  assert.ok(await pupil.page.getByRole("progressbar").isVisible());
  await pupil.photograph("loading");
  await pupil.page.reload();
  await pupil.hasCode('ispis("Ćao!");\n// još');
});

scene("a shared program waits, and its edits go to a copy", async (pupil) => {
  await pupil.page.goto("about:blank");
  await pupil.page.goto(address + LINK_1);
  await pupil.hasCode('ispis("Iz linka: čćđšž");\n');
  await pupil.sees("#notice-text", /came from a link/);
  assert.ok(await pupil.page.isHidden("#status"));
  await append(pupil, "// moje");
  await pupil.page.reload();
  await pupil.hasCode('ispis("Iz linka: čćđšž");\n// moje');
  assert.equal(await pupil.page.title(), "zadaća-2.boss · Korak");
  assert.equal(await stored(pupil), STORED_1[1]);
});

scene("Share gives a link that opens the same program", async (pupil) => {
  const text = 'VISIBLE "<b>&#😀"\n';
  await pupil.open("mačka.lol", text);
  await pupil.press("Share");
  const reader = new Pupil(await newPage());
  await reader.page.goto(await pupil.page.inputValue("#notice input"));
  await reader.hasCode(text);
  assert.equal(await reader.page.title(), "mačka.lol · Korak");
  await reader.leave();
});

scene("a link that is cut, newer or huge gets a message", async (pupil) => {
  const huge = deflateSync(Buffer.alloc(20_000_000, "a")).toString("base64url");
  for (const [fragment, message] of [
    [LINK_1.slice(0, -3), /damaged or cut short/],
    [LINK_1.replace("v=1", "v=2"), /from a newer Korak/],
    [`#v=1&name=a.boss&code=${huge}`, /damaged/],
    ["#%", /damaged/],
  ] as const) {
    await pupil.page.goto(address + fragment);
    await pupil.sees("#notice-text", message);
    await pupil.hasCode('ispis("Ćao!");\n');
    await pupil.press("Close");
  }
});

const NEWER = [STORED_1[0], '{"version":2,"lines":[]}'];
scene(
  "a stored program of an unknown version is left as it is",
  async (pupil) => {
    await pupil.sees("#notice-text", /^zadaća.boss .* newer Korak/);
    await pupil.open("zadaća.boss", "// novi");
    assert.equal(await stored(pupil), NEWER[1]);
  },
  NEWER,
);

scene("two tabs on one program keep both texts", async (pupil) => {
  const other = new Pupil(await pupil.page.context().newPage());
  await other.page.goto(address);
  await append(other, "// drugi");
  await append(pupil, "// prvi");
  await pupil.sees("#notice-text", /kept as zadaća-2.boss/);
  assert.match((await stored(pupil))!, /drugi/);
  assert.match((await stored(pupil, "korak/program/zadaća-2.boss"))!, /prvi/);
});

scene("when storage is full the page says so, and asks before it drops the text", async (pupil) => {
  await pupil.page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("full", (localStorage.getItem("full") ?? "") + "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  await append(pupil, "// još");
  await pupil.sees("#notice-text", /could not store/);
  // Playwright answers no to a question.
  await pupil.page.selectOption("#programs", "examples/petlje.boss");
  await pupil.hasCode('ispis("Ćao!");\n// još');
});

scene("a file is opened, downloaded and deleted", async (pupil) => {
  const { page } = pupil;
  await pupil.open("stari.boss", Buffer.from("// \xe8\xe6\x9a\r\n", "latin1"));
  await pupil.hasCode("// čćš\n");
  const [download] = await Promise.all([page.waitForEvent("download"), pupil.press("Download")]);
  assert.equal(download.suggestedFilename(), "stari.boss");
  assert.equal(readFileSync(await download.path(), "utf8"), "// čćš\n");
  page.once("dialog", (question) => void question.accept());
  await pupil.press("Delete");
  await pupil.hasCode('ispis("Ćao!");\n');
  assert.equal(await stored(pupil, "korak/program/stari.boss"), null);
});

scene("one damaged byte does not spoil the other letters of a file", async (pupil) => {
  await pupil.open("oštećen.boss", Buffer.concat([Buffer.from("// čćš "), Buffer.from([0xe8])]));
  await pupil.hasCode("// čćš \ufffd");
});

scene("a file that is huge or no program is refused", async (pupil) => {
  await pupil.offer("slika.boss", Buffer.from([137, 80, 0, 0]));
  await pupil.sees("#notice-text", /^slika.boss is not a program/);
  await pupil.offer("velik.boss", "x".repeat(3_000_000));
  await pupil.sees("#notice-text", /at most 500000 characters/);
  await pupil.hasCode('ispis("Ćao!");\n');
});

test("an engine that does not arrive gets a message", async () => {
  const pupil = await new Pupil(await newPage()).visit(address);
  await pupil.sees("#notice-text", /could not be loaded/);
  await pupil.press("Run");
  await pupil.sees("#output", /could not be loaded/);
  await pupil.leave();
});
