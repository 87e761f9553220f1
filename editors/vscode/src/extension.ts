/** Wires the server, the Run panel and the commands together. */
import { commands, type ExtensionContext, Uri, window, workspace } from "vscode";
import { vsdiag } from "vscode-languageclient/node";
import { registerDebugging } from "./debugging";
import { linkingCollection, registerExplanations } from "./explanations";
import { HoldBack } from "./holdback";
import { registerJavaScript } from "./javascript";
import { configuredPath, PATH_SETTINGS } from "./launch";
import { registerLesson } from "./lesson";
import { askForLocaleOnce } from "./locale";
import { Runner, SERVER_RUN } from "./runner";
import { Server } from "./server";

interface Manifest {
  contributes: { languages: { id: string }[] };
}

// Other schemes, such as git's, hold old copies whose problems would show twice.
const SCHEMES = ["file", "untitled"];

let started: Server | undefined;

export function activate(context: ExtensionContext): void {
  // The `when` clauses of package.json use this context, so as not to repeat the languages.
  const ids = (context.extension.packageJSON as Manifest).contributes.languages.map(({ id }) => id);
  void commands.executeCommand("setContext", "korak.languages", ids);
  const selector = ids.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

  const log = window.createOutputChannel("Korak", { log: true });
  const holdBack = new HoldBack((document) => void server.pullDiagnostics(document));
  const bundled = context.asAbsolutePath("out/server");
  const server: Server = new Server(bundled, log, {
    documentSelector: selector,
    diagnosticCollectionProvider: { create: linkingCollection, dispose: (each) => each.dispose() },
    middleware: {
      async provideDiagnostics(document, _previousResult, token, next) {
        // An answer of "unchanged" would keep hidden what was held back.
        const report = await next(document, undefined, token);
        if (document instanceof Uri) return report;
        if (report?.kind !== vsdiag.DocumentDiagnosticReportKind.full) return report;
        return { ...report, items: holdBack.shown(document, report.items) };
      },
      // The Run lens and action go through the panel, where the program can be given input.
      executeCommand(command, args: unknown[], next): unknown {
        if (command !== SERVER_RUN) return next(command, args);
        if (typeof args[0] === "string") return runner.run(Uri.parse(args[0]));
        return runner.mayRun() ? next(command, args) : undefined;
      },
    },
  });
  const runner: Runner = new Runner(server, selector);
  const restart = () => {
    runner.stop();
    return server.restart();
  };

  context.subscriptions.push(
    log,
    runner,
    holdBack,
    registerDebugging(bundled, runner, selector),
    registerExplanations(server),
    registerJavaScript(server),
    registerLesson(context.extensionUri),
    commands.registerCommand("korak.runFile", (uri: unknown) =>
      runner.run(uri instanceof Uri ? uri : window.activeTextEditor?.document.uri),
    ),
    commands.registerCommand("korak.stopProgram", () => runner.stop()),
    commands.registerCommand("korak.restartServer", restart),
    commands.registerCommand("korak.showLog", () => log.show()),
    workspace.onDidChangeConfiguration((change) => {
      if (PATH_SETTINGS.some((name) => change.affectsConfiguration(name))) void restart();
    }),
    workspace.onDidGrantWorkspaceTrust(() => {
      if (PATH_SETTINGS.some(configuredPath)) void restart();
    }),
  );
  started = server;
  void server.ready();
  void askForLocaleOnce(context.globalState);
}

export async function deactivate(): Promise<void> {
  await started?.stop();
}
