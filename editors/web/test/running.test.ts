import assert from "node:assert/strict";
import { test } from "node:test";
import { host, newPage } from "./browser";
import { Pupil } from "./pupil";

const { address } = await host();
const pupil = await new Pupil(await newPage()).visit(address);
const { page } = pupil;

const SUM = `// Zbir kvadrata prvih n brojeva.
funkcija kvadrat(x: broj): broj {
    vrati x * x;
}

konst n = brojOd(unos("Koliko brojeva?"));
var kvadrati = [];
var zbir = 0;

za svako (i od 1 do n) {
    konst k = kvadrat(i);
    kvadrati.dodaj(k);
    zbir += k;
    ispis(i, "² = ", k);
}
ispis("Zbir je ", zbir);
`;

async function step(key: string, ...lines: number[]): Promise<void> {
  for (const line of lines) {
    await pupil.keys(key);
    await pupil.sees("#position", new RegExp(`\\b${line}\\b`));
  }
}

test("a question is answered from the keyboard, and output is text", async () => {
  await pupil.run('ispis("<b>", unos("Ime?"), "</b>"); unos();');
  await pupil.sees("#status", "Waiting for your answer");
  await pupil.type("Đ<i>\n");
  await pupil.sees("#output", "Ime?\nĐ<i>\n<b>Đ<i></b>\n");
  await pupil.press("End input");
  await pupil.sees("#status", "Ended with an error");
  await pupil.sees("#problem-list .place", "Line 1");
});

test("an example reads its data file", async () => {
  await page.selectOption("#programs", "examples/brojanje-rijeci.boss");
  await pupil.press("Run");
  await pupil.sees("#status", "Waiting for your answer");
  await pupil.type("poslovice.txt\n");
  await pupil.sees("#status", "Finished");
  await pupil.sees("#output", /\bko\b/);
});

test("checking goes on during an endless loop, which Stop ends", async () => {
  await pupil.run('ispis("prije");\ndok (tačno) {}\n');
  await pupil.sees("#output", "prije\n");
  await page.locator(".cm-line").last().click();
  await pupil.type("ispis(nema);");
  await pupil.sees("#problem-list", /nema/);
  await pupil.sees("#status", "Running…");
  await pupil.press("Stop");
  assert.equal(await page.innerText("#status"), "Stopped");
});

test("of endless output only the end is kept, and Escape stops it", async () => {
  await pupil.run("var i = 0; dok (tačno) { ispis(++i); }");
  await pupil.sees("#output", /^… the earlier output is not shown\n+\d{5}/);
  await pupil.keys("Escape");
  assert.equal(await page.innerText("#status"), "Stopped");
  assert.ok((await page.innerText("#output")).length < 110_000);
});

test("deep recursion works, also after a question, and endless recursion is an error", async () => {
  await pupil.run(`funkcija f(n) { ako (n == 0) { vrati 0; } vrati f(n - 1) + 1; }
    ispis(f(brojOd(unos())));
    probaj { f(-1); } spasi { ispis("uhvaćeno"); }
    f(-1);`);
  await pupil.sees("#status", "Waiting for your answer");
  await pupil.type("50000\n");
  await pupil.sees("#output", /^50000\n50000\nuhvaćeno\n.*nested too deeply\n.*run-\d+\.boss:1:/);
});

test("what overflows the browser's stack or memory ends only that run", async () => {
  await pupil.run("var a = []; za svako (i od 1 do 100000) { a = [a]; } a = 0;");
  await pupil.sees("#output", /nested more deeply than a browser can hold/);
  await pupil.run('var a = "x"; dok (tačno) { a = a + a; }');
  await pupil.sees("#output", /ran out of memory/);
});

test("the network gets a clear message", async () => {
  for (const use of [
    'paket "telnet"; TelnetKlijent().uspostaviKonekciju("127.0.0.1", 23);',
    'paket "http"; zahtjev("http://127.0.0.1/");',
  ]) {
    await pupil.run(use);
    await pupil.sees("#output", /cannot use the network when it runs in a browser/);
  }
});

test("steps go forwards and back, with the variables and the output", async () => {
  await page.selectOption("#locale", "bs");
  await pupil.run(SUM, "Korak po korak", "kvadrati.boss");
  await pupil.sees("#position", "Slijedi red 6");
  assert.equal(await page.getAttribute("#back", "aria-disabled"), "true");
  await pupil.keys("ArrowRight");
  await pupil.sees("#status", "Čeka tvoj odgovor");
  await pupil.type("4\n");
  await pupil.sees("#position", /7/);
  await step("ArrowDown", 8, 10, 11, 12, 13, 14, 10, 11, 12, 13, 14, 10, 11);
  await step("ArrowRight", 3);
  await pupil.sees("#variables tr", "x\t3\nn\t4\nkvadrati\t[1, 4]\nzbir\t5\ni\t3");
  await pupil.sees(".next-step", /vrati x \* x;/);
  await pupil.photograph("stepping");
  await step("ArrowLeft", 11, 10, 14, 13);
  await pupil.sees("#variables tr", /zbir\t1\n/);
  await pupil.sees(".undone", "2² = 4\n");
  await page.selectOption("#locale", "en");
  await pupil.press("To the end");
  await pupil.sees("#position", "The program has ended");
  await pupil.sees("#variables tr", /zbir\t30/);
  await step("ArrowLeft", 16, 10);
  await pupil.sees(".undone", "Zbir je 30\n");
});

test("an edit ends the stepping", async () => {
  await page.locator(".cm-line").last().click();
  await pupil.type(" ");
  await pupil.sees("#status", "Stopped");
  assert.ok(await page.isHidden("#steps"));
});

test("one can step back from an error, even that of endless recursion", async () => {
  await pupil.run("funkcija f(n) {\n    vrati f(n + 1);\n}\nf(0);", "Step by step");
  await pupil.sees("#position", "Line 4 is next");
  await pupil.keys("End");
  await pupil.sees("#position", "Error in line 2");
  await pupil.sees("#variables", /more calls: \d{4}/);
  await pupil.keys("ArrowLeft");
  await pupil.sees("#position", "Line 2 is next");
});

for (const example of ["primes.slo", "shapes.ys", "cats.lol"]) {
  test(`${example} can be stepped`, async () => {
    await page.selectOption("#programs", `examples/${example}`);
    await pupil.press("Step by step");
    await pupil.sees("#position", /is next/);
    await pupil.keys("End");
    await pupil.sees("#position", "The program has ended");
    await pupil.keys("ArrowLeft");
    await pupil.sees("#position", /is next/);
    await pupil.sees("#variables th", /\w/);
  });
}

test("a phone's width holds the whole page", async () => {
  await page.setViewportSize({ width: 360, height: 720 });
  await page.selectOption("#locale", "bs");
  await pupil.run(SUM, "Pokreni");
  await pupil.sees("#status", "Čeka tvoj odgovor");
  await pupil.photograph("phone");
  await pupil.press("Korak po korak");
  await pupil.sees("#position", /6/);
  await pupil.photograph("phone-stepping");
  const outside = await page.evaluate(() =>
    [...document.querySelectorAll("button, select, .card")]
      .filter((each) => each.getBoundingClientRect().right > innerWidth)
      .map((each) => each.id),
  );
  assert.deepEqual(outside, []);
});

test("nothing went wrong unseen", () => pupil.leave());
