/** `korak-dap` under the protocol's own test client, with each message checked against its type. */
import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import ts from "typescript";
import { required } from "./workbench";

const folder = mkdtempSync(join(tmpdir(), "korak-dap-"));
const received: Buffer[] = [];
const thread = { threadId: 1 };
after(() => rmSync(folder, { recursive: true }));

class Client extends DebugClient {
  private readonly adapter = spawn(required("KORAK_PYTHON"), ["-m", "korak_dap"]);

  constructor() {
    super("", "", "korak");
    this.defaultTimeout = 120_000;
    this.adapter.stdout.on("data", (data: Buffer) => received.push(data));
    this.connect(this.adapter.stdout, this.adapter.stdin);
  }

  async close(): Promise<void> {
    const closed = new Promise((done) => this.adapter.once("close", done));
    await this.disconnectRequest();
    await closed;
  }

  async stopsAt(request: Promise<unknown>, reason: string, line: number): Promise<void> {
    await Promise.all([this.assertStoppedLocation(reason, { line }), request]);
  }

  async shown(name: string): Promise<string | undefined> {
    const [frame] = (await this.stackTraceRequest(thread)).body.stackFrames;
    const { scopes } = (await this.scopesRequest({ frameId: frame?.id ?? 0 })).body;
    const answers = await Promise.all(scopes.map((each) => this.variablesRequest(each)));
    return answers.flatMap(({ body }) => body.variables).find((each) => each.name === name)?.value;
  }
}

// In each, line 3 changes the collection `a`, and line 5 fails.
const PROGRAMS = [
  ["a.boss", `var a = [1];\n\na[0] = "x";\nispis(a);\na[5];`, "[1]", `["x"]`],
  ["a.slo", `var a = [1]\n\na[0] = "x"\nprint(a)\na[5]`, "[1]", `["x"]`],
  ["a.ys", `var a = [1];\n\na.set(0, "x");\nprint 1;\na.get(5);`, "[ 1 ]", `[ "x" ]`],
  [
    "a.lol",
    `I HAS A a ITZ A BUKKIT\n\na HAS A k ITZ "x"\nVISIBLE 1\nVISIBLE a'Z no`,
    "BUKKIT {}",
    `BUKKIT {k: "x"}`,
  ],
] as const;

for (const [name, text, before, changed] of PROGRAMS) {
  test(`${name} steps forwards, back, and to its error`, async (context) => {
    const [path, client] = [join(folder, name), new Client()];
    context.after(() => client.close());
    writeFileSync(path, text);
    await client.hitBreakpoint({ program: path }, { path, line: 3 });
    equal((await client.threadsRequest()).body.threads.length, 1);
    await client.stopsAt(client.nextRequest(thread), "step", 4);
    equal(await client.shown("a"), changed);
    await client.stopsAt(client.stepBackRequest(thread), "step", 3);
    equal((await client.evaluateRequest({ expression: "a" })).body.result, before);
    await rejects(client.evaluateRequest({ expression: "nema" }), /nema/);
    await client.stopsAt(client.continueRequest(thread), "exception", 5);
    match((await client.exceptionInfoRequest(thread)).body.description ?? "", /\w/);
    await client.stopsAt(client.reverseContinueRequest(thread), "breakpoint", 3);
    await client.stopsAt(client.stepInRequest(thread), "step", 4);
    await client.stopsAt(client.stepOutRequest(thread), "exception", 5);
    await Promise.all([client.waitForEvent("terminated"), client.continueRequest(thread)]);
  });
}

test("every message has the protocol's type", () => {
  const bodies = Buffer.concat(received).toString().split(/Content-Length: \d+\r\n\r\n/).slice(1);
  const kinds = new Set<string>();
  const checks = bodies.map((body) => {
    const { event, command, success } = JSON.parse(body) as Record<string, string | undefined>;
    const kind = event ? `${event}Event` : `${success ? command : "error"}Response`;
    kinds.add(kind);
    return `(${body}) satisfies DebugProtocol.${kind.replace(/^./, (it) => it.toUpperCase())};`;
  });
  const file = resolve("out/test/messages.ts");
  const heading = `import type { DebugProtocol } from "@vscode/debugprotocol";`;
  writeFileSync(file, [heading, ...checks].join("\n"));
  const options = { strict: true, skipLibCheck: true, types: [], lib: ["lib.es5.d.ts"] };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([file], options));
  deepEqual(faults.map((each) => ts.flattenDiagnosticMessageText(each.messageText, "\n")), []);
  equal(kinds.size, 23);
});
