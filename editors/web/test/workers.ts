/** Runs inside the browser: puts conformance cases through the page's own two workers. */
import type * as lsp from "vscode-languageserver-protocol";
import { downloadEngine, startWorker } from "../src/engine";
import { languageOf } from "../src/program";
import { type Ending, Runner } from "../src/runner";

export interface Workers {
  run(
    name: string,
    files: Record<string, string>,
    stdin: string,
  ): Promise<{ ending: Ending; stdout: string; stderr: string }>;
  check(name: string, files: Record<string, string>): Promise<lsp.Diagnostic[]>;
}

const engine = downloadEngine(() => {});
const runner = new Runner(engine);
let onAnswer: (result: unknown) => void;
let count = 0;

const server = await new Promise<Worker>((resolve) => {
  void engine.then((engine) => {
    const take = (json: string) => {
      const { id, result } = JSON.parse(json) as { id?: unknown; result: unknown };
      if (id === count) onAnswer(result);
    };
    const worker = startWorker({ role: "server", engine }, take, () => resolve(worker));
  });
});

const tell = (method: string, params: object, id?: number) =>
  server.postMessage(JSON.stringify({ jsonrpc: "2.0", id, method, params }));

function ask(method: string, params: object): Promise<unknown> {
  tell(method, params, ++count);
  return new Promise((resolve) => (onAnswer = resolve));
}

await ask("initialize", { capabilities: { textDocument: { diagnostic: {} } } });

export const workers: Workers = {
  async run(name, files, stdin) {
    const lines = stdin.split(/(?<=\n)/);
    const printed = { stdout: "", stderr: "" };
    const job = { name, text: files[name]!, files, locale: "en", stepping: false };
    const ending = await runner.run(job, (event) => {
      if (event.kind === "output") printed[event.stream] += event.text;
      if (event.kind === "input") runner.answer(lines.shift() ?? "");
    });
    return { ending, ...printed };
  },

  async check(name, files) {
    const folder = `file:///case-${count}/`;
    const documents = Object.entries(files).map(([path, text]) => {
      return {
        uri: folder + encodeURI(path),
        languageId: languageOf(name)!.name,
        version: 0,
        text,
      };
    });
    for (const textDocument of documents) tell("textDocument/didOpen", { textDocument });
    const report = await ask("textDocument/diagnostic", { textDocument: { uri: folder + name } });
    for (const { uri } of documents) tell("textDocument/didClose", { textDocument: { uri } });
    return (report as lsp.FullDocumentDiagnosticReport).items;
  },
};
