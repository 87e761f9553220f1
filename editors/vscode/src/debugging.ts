/** F5: starts `korak-dap` on the text in the editor, with the program's input in the Run panel. */
import {
  commands,
  debug,
  DebugAdapterExecutable,
  type DebugAdapterTracker,
  type DebugConfiguration,
  type DebugSession,
  Disposable,
  type DocumentSelector,
  type InlineValueContext,
  InlineValueText,
  languages,
  SourceBreakpoint,
  type TextDocument,
  Uri,
  window,
  workspace,
} from "vscode";
import { homeFolder, serverCommand } from "./launch";
import { locale } from "./locale";
import * as words from "./messages";
import { say } from "./messages";
import { ISOLATED } from "./python";
import type { Guest, Runner } from "./runner";

const TYPE = "korak";
const USUAL = { type: TYPE, request: "launch", name: "Korak", internalConsoleOptions: "neverOpen" };
const START = "import sys; sys.path.insert(0, sys.argv.pop()); import korak_dap; korak_dap.main()";

interface ProtocolMessage {
  command?: string;
  arguments?: object;
  event?: string;
  body?: { category?: string; output?: string; exitCode?: number };
}

const nameOf = ({ uri }: TextDocument) => (uri.scheme === "file" ? uri.fsPath : uri.toString());
const uriOf = (name: string) => (name.startsWith("untitled:") ? Uri.parse(name) : Uri.file(name));

export function registerDebugging(
  bundled: string,
  runner: Runner,
  programs: DocumentSelector,
): Disposable {
  return Disposable.from(
    debug.registerDebugConfigurationProvider(TYPE, {
      resolveDebugConfiguration: (_folder, given) => completed(given, programs),
      async resolveDebugConfigurationWithSubstitutedVariables(_folder, given) {
        if (!runner.mayRun()) return undefined;
        if (!given.noDebug || given.stdin !== undefined || given.cwd !== undefined) return given;
        await runner.run(uriOf(String(given.program)));
        return undefined;
      },
    }),
    debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor: () => adapterCommand(bundled),
    }),
    debug.registerDebugAdapterTrackerFactory(TYPE, {
      createDebugAdapterTracker: (session) => inPanel(session, runner, programs),
    }),
    debug.onDidStartDebugSession((session) => {
      if (session.type === TYPE) void showVariables().finally(() => tell(session, "korak/start"));
    }),
    languages.registerInlineValuesProvider(programs, {
      provideInlineValues: (document, _range, context) => inlineValues(document, context),
    }),
  );
}

/** `program` defaults to the file in the editor, which stops on entry if there is no breakpoint. */
function completed(
  given: Partial<DebugConfiguration>,
  programs: DocumentSelector,
): DebugConfiguration | undefined {
  if (given.program) return { ...USUAL, ...given };
  const document = window.activeTextEditor?.document;
  if (!document || !languages.match(programs, document)) {
    void window.showInformationMessage(say(words.NOT_A_PROGRAM));
    return undefined;
  }
  const stopOnEntry = !debug.breakpoints.some(
    (each) => each.enabled && each instanceof SourceBreakpoint && isOpenProgram(each, programs),
  );
  return { ...USUAL, stopOnEntry, ...given, program: nameOf(document) };
}

function isOpenProgram({ location }: SourceBreakpoint, programs: DocumentSelector): boolean {
  return openPrograms(programs).some(({ uri }) => uri.toString() === location.uri.toString());
}

function openPrograms(programs: DocumentSelector): TextDocument[] {
  return workspace.textDocuments.filter((each) => languages.match(programs, each));
}

/** If the view first opens at a stop, its variables are folded. So the program waits for it. */
async function showVariables(): Promise<void> {
  if (workspace.getConfiguration("debug").get("openDebug") === "neverOpen") return;
  await commands.executeCommand("workbench.debug.action.focusVariablesView");
  await commands.executeCommand("workbench.action.focusActiveEditorGroup");
}

async function adapterCommand(bundled: string): Promise<DebugAdapterExecutable> {
  const server = workspace.isTrusted ? await serverCommand(bundled) : undefined;
  if (!server) throw new Error(say(workspace.isTrusted ? words.NO_DEBUGGER : words.UNTRUSTED));
  const options = { cwd: homeFolder() };
  if (server.args?.includes(bundled)) {
    return new DebugAdapterExecutable(server.command, [...ISOLATED, "-c", START, bundled], options);
  }
  const beside = server.command.replace(/[^\\/]*?(\.exe)?$/i, "korak-dap$1");
  return new DebugAdapterExecutable(beside, [], options);
}

/** A failure is ignored: the session may just have ended. */
function tell(session: DebugSession, command: string, body?: object): void {
  session.customRequest(command, body).then(undefined, () => undefined);
}

function inPanel(
  session: DebugSession,
  runner: Runner,
  programs: DocumentSelector,
): DebugAdapterTracker {
  const program = String(session.configuration.program);
  let guest: Guest | undefined;
  let isEnding = false;
  return {
    onWillReceiveMessage(request: ProtocolMessage) {
      isEnding ||= request.command === "disconnect";
      if (request.command !== "launch") return;
      // Added here, as VS Code keeps a configuration for a restart and expands `${…}` in it.
      const open = openPrograms(programs);
      const unsaved = open.filter((each) => each.isDirty || each.isUntitled);
      request.arguments = {
        texts: Object.fromEntries(unsaved.map((each) => [nameOf(each), each.getText()])),
        language: open.find((each) => nameOf(each) === program)?.languageId,
        locale: locale(),
        askForInput: true,
        holdStart: true,
        ...request.arguments,
      };
      guest = runner.host(uriOf(program), {
        input: (input) => tell(session, "korak/input", input),
        interrupt: () => void debug.stopDebugging(session),
      });
    },
    onDidSendMessage({ event, body }: ProtocolMessage) {
      const text = body?.output ?? "";
      if (event === "korak/input") guest?.focus();
      else if (event === "exited" && !isEnding) guest?.end(body?.exitCode);
      else if (event !== "output") return;
      else if (body?.category === "console") void window.showInformationMessage(plain(text));
      else guest?.print(text, body?.category === "stderr");
    },
    onWillStopSession: () => guest?.end(),
    onExit: () => guest?.end(),
  };
}

/** A notification would turn `[text](address)` from the program into a link. */
const plain = (text: string) => text.replaceAll("](", "] (");

async function inlineValues(
  document: TextDocument,
  { frameId }: InlineValueContext,
): Promise<InlineValueText[]> {
  const session = debug.activeDebugSession;
  if (session?.type !== TYPE) return [];
  const { lines } = (await session.customRequest("korak/inlineValues", { frameId })) as {
    lines: { line: number; text: string }[];
  };
  return lines
    .filter(({ line }) => line <= document.lineCount)
    .map(({ line, text }) => new InlineValueText(document.lineAt(line - 1).range, text));
}
