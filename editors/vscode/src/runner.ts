/** Runs one program at a time through the server, in the panel. */
import { basename, dirname } from "node:path";
import {
  CancellationTokenSource,
  commands,
  type Disposable,
  type DocumentSelector,
  languages,
  type Uri,
  window,
  workspace,
} from "vscode";
import { ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";
import { homeFolder } from "./launch";
import { PlaceLinks } from "./links";
import * as words from "./messages";
import { type Message, say } from "./messages";
import { type Input, type Keyboard, Panel } from "./panel";
import type { Server } from "./server";

export const SERVER_RUN = "korak.run";

interface Run {
  id: number;
  client: LanguageClient;
  request: CancellationTokenSource;
  listener: Disposable;
}

interface Output {
  runId: number;
  stream: "stdout" | "stderr";
  text: string;
}

interface Outcome {
  exitCode: number;
  stopped: boolean;
}

/** The panel as it is lent to the debugger. An `end` without a status means a stop. */
export interface Guest {
  print(text: string, isReport: boolean): void;
  focus(): void;
  end(status?: number): void;
}

const folderOf = (uri: Uri) => (uri.scheme === "file" ? dirname(uri.fsPath) : homeFolder());
const verdictOf = (status: number) => (status ? words.FAILED(status) : words.FINISHED);

export class Runner implements Disposable {
  private readonly panel = new Panel({
    input: (input) => (this.guest ? this.guest.input(input) : this.send(input)),
    interrupt: () => this.stop(),
  });
  private readonly links = new PlaceLinks((terminal) => this.panel.owns(terminal));
  private readonly linkRegistration = window.registerTerminalLinkProvider(this.links);
  private current?: Run;
  private guest?: Keyboard;
  private lastId = 0;

  constructor(
    private readonly server: Server,
    private readonly programs: DocumentSelector,
  ) {}

  /** In a folder that is not trusted, it also tells the user why not. */
  mayRun(): boolean {
    if (workspace.isTrusted) return true;
    void window.showWarningMessage(say(words.UNTRUSTED), say(words.MANAGE_TRUST)).then((chosen) => {
      if (chosen) void commands.executeCommand("workbench.trust.manage");
    });
    return false;
  }

  async run(uri: Uri | undefined): Promise<void> {
    if (!this.mayRun()) return;
    const document = uri && (await workspace.openTextDocument(uri));
    if (!document || !languages.match(this.programs, document)) {
      void window.showInformationMessage(say(words.NOT_A_PROGRAM));
      return;
    }
    // A file run from the Explorer is not in sight yet.
    if (!window.visibleTextEditors.some((each) => each.document === document)) {
      await window.showTextDocument(document);
    }
    const client = await this.server.ready();
    if (!client) return;

    this.stop();
    this.links.folder = folderOf(document.uri);
    this.panel.begin(say(words.RUNNING(basename(document.fileName))));
    // Not awaited: VS Code would show a lens or an action as busy for the whole run.
    void this.execute(client, client.code2ProtocolConverter.asUri(document.uri));
  }

  /** Lends the panel to a program that the debugger runs, until that ends or a run replaces it. */
  host(program: Uri, keyboard: Keyboard): Guest {
    this.stop();
    this.guest = keyboard;
    this.links.folder = folderOf(program);
    this.panel.begin(say(words.DEBUGGING(basename(program.fsPath))), true);
    const panel = () => (this.guest === keyboard ? this.panel : undefined);
    return {
      print: (text, isReport) => (isReport ? panel()?.report(text) : panel()?.print(text)),
      focus: () => panel()?.focus(),
      end: (status) => {
        if (panel()) this.dismissGuest(status === undefined ? words.STOPPED : verdictOf(status));
      },
    };
  }

  private dismissGuest(verdict: Message): void {
    this.guest = undefined;
    this.panel.end(say(verdict));
  }

  stop(): void {
    if (this.guest) {
      this.guest.interrupt();
      this.dismissGuest(words.STOPPED);
    }
    const run = this.current;
    if (!run) return;
    // Unlike `korak.stop`, a cancellation cannot overtake the request that starts the run.
    run.request.cancel();
    this.end(run, words.STOPPED);
  }

  dispose(): void {
    this.stop();
    this.linkRegistration.dispose();
    this.panel.dispose();
  }

  private async execute(client: LanguageClient, uri: string): Promise<void> {
    const id = ++this.lastId;
    const listener = client.onNotification("korak/output", ({ runId, stream, text }: Output) => {
      if (runId !== id) return;
      if (stream === "stderr") this.panel.report(text);
      else this.panel.print(text);
    });
    const run = { id, client, listener, request: new CancellationTokenSource() };
    this.setCurrent(run);
    try {
      const params = { command: SERVER_RUN, arguments: [{ uri, runId: id }] };
      const answer = client.sendRequest(ExecuteCommandRequest.type, params, run.request.token);
      const { exitCode, stopped } = (await answer) as Outcome;
      this.end(run, stopped ? words.STOPPED : verdictOf(exitCode));
    } catch (error) {
      this.end(run, words.BROKEN_OFF(error instanceof Error ? error.message : String(error)));
    }
  }

  private send(input: Input): void {
    const run = this.current;
    // If the server is gone, the run's own request fails and says so.
    run?.client.sendNotification("korak/input", { runId: run.id, ...input }).catch(() => undefined);
  }

  private end(run: Run, verdict: Message): void {
    if (run !== this.current) return;
    run.listener.dispose();
    this.setCurrent(undefined);
    this.panel.end(say(verdict));
  }

  private setCurrent(run: Run | undefined): void {
    this.current = run;
    void commands.executeCommand("setContext", "korak.running", run !== undefined);
  }
}
