/** Shows a program's JavaScript beside it, and keeps that up to date while the program is edited. */
import { posix } from "node:path";
import { commands, Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from "vscode";
import { NOT_A_PROGRAM, NOT_STARTED, say } from "./messages";
import type { Server } from "./server";

const SCHEME = "korak-javascript";
const PAUSE_MS = 500;

interface Translation {
  code: string;
  errors: string[];
}

export function registerJavaScript(server: Server): Disposable {
  const changed = new EventEmitter<Uri>();
  let pause: NodeJS.Timeout | undefined;

  async function provideTextDocumentContent({ query }: Uri): Promise<string> {
    const client = await server.ready();
    if (!client) return commented(say(NOT_STARTED));
    // A restored tab may come before its program has been opened.
    await workspace.openTextDocument(Uri.parse(query));
    const answer = await client.sendRequest<Translation>("korak/javascript", { uri: query });
    return answer.errors.length ? commented(answer.errors.join("\n")) : answer.code;
  }

  function refresh(): void {
    for (const { uri } of workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
  }

  async function show(): Promise<void> {
    const source = window.activeTextEditor?.document;
    if (source?.languageId !== "bosscript") {
      void window.showInformationMessage(say(NOT_A_PROGRAM));
      return;
    }
    const path = `/${posix.parse(source.uri.path).name}.js`;
    const uri = Uri.from({ scheme: SCHEME, path, query: source.uri.toString() });
    await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }

  return Disposable.from(
    changed,
    new Disposable(() => clearTimeout(pause)),
    commands.registerCommand("korak.showJavaScript", show),
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId !== "bosscript") return;
      clearTimeout(pause);
      pause = setTimeout(refresh, PAUSE_MS);
    }),
  );
}

function commented(text: string): string {
  return text.replace(/^(?=.)/gm, "// ");
}
