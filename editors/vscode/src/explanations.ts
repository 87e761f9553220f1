/** Links a diagnostic's code to a page that the server writes, so that no web site is needed. */
import { posix } from "node:path";
import {
  type Diagnostic,
  type DiagnosticCollection,
  type Disposable,
  languages,
  Uri,
  workspace,
} from "vscode";
import { locale } from "./locale";
import { NOT_STARTED, say } from "./messages";
import type { Server } from "./server";

// package.json has such pages open as a Markdown preview.
const SCHEME = "korak-explanation";

export function registerExplanations(server: Server): Disposable {
  return workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent({ path }) {
      const client = await server.ready();
      const code = posix.basename(path, ".md");
      return client ? client.sendRequest<string>("korak/explain", { code }) : say(NOT_STARTED);
    },
  });
}

/** Pushed, pulled and workspace diagnostics all end in a collection, so they are linked there. */
export function linkingCollection(name?: string): DiagnosticCollection {
  const collection = languages.createDiagnosticCollection(name);
  const set = collection.set.bind(collection);
  return Object.assign(collection, {
    set: (uri: Uri, found?: readonly Diagnostic[]) => set(uri, found?.map(linked)),
  });
}

function linked(diagnostic: Diagnostic): Diagnostic {
  const { code } = diagnostic;
  if (typeof code !== "string") return diagnostic;
  // VS Code keeps a page by its address, which must therefore tell the language.
  const target = Uri.from({ scheme: SCHEME, path: `/${locale()}/${code}.md` });
  return Object.assign(diagnostic, { code: { value: code, target } });
}
