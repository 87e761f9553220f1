/** What a pupil does and sees. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { eventually } from "./browser";

export class Pupil {
  /** Errors that the page did not handle, and requests to any other host. */
  readonly faults: string[] = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.faults.push(String(error.stack)));
    page.context().on("request", (request) => {
      if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
        this.faults.push(request.url());
    });
  }

  async visit(address: string): Promise<this> {
    await this.page.goto(address);
    await this.page.locator("#loading").waitFor({ state: "hidden" });
    return this;
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).first().click();
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text, { delay: 10 });
  }

  /** Opens a file, which is quicker than typing it. */
  async open(name: string, contents: string | Buffer): Promise<void> {
    const before = await this.page.title();
    await this.offer(name, contents);
    await eventually(async () => assert.notEqual(await this.page.title(), before));
  }

  offer(name: string, contents: string | Buffer): Promise<void> {
    return this.page.setInputFiles("#picker", {
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(contents),
    });
  }

  async run(text: string, button = "Run", name = "run.boss"): Promise<void> {
    await this.open(name, text);
    await this.press(button);
  }

  sees(selector: string, expected: string | RegExp): Promise<void> {
    return eventually(async () => {
      const text = (await this.page.locator(selector).allInnerTexts()).join("\n");
      if (typeof expected === "string") assert.equal(text, expected);
      else assert.match(text, expected);
    });
  }

  hasCode(expected: string): Promise<void> {
    return eventually(async () => {
      assert.equal((await this.page.locator(".cm-line").allTextContents()).join("\n"), expected);
    });
  }

  async photograph(name: string): Promise<void> {
    await this.page.screenshot({ path: `out/screenshots/${name}.png` });
  }

  async leave(): Promise<void> {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }
}
