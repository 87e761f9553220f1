/** Diagnostics and their fixes: underlined in the code, and listed under it. */
import { type Action, type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { type LSPClientExtension, LSPPlugin } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { byId, make } from "./dom";
import type { Editor } from "./editor/editor";
import type { Failure } from "./runner";
import { label, say } from "./words";

const SEVERITIES = ["error", "error", "warning", "info", "hint"] as const;
const MOST_LISTED = 50;

export class Problems {
  private found: Diagnostic[] = [];
  private failure?: Diagnostic;
  /** The text that `found` is about. */
  private checked?: Text;

  constructor(private readonly editor: Editor) {
    editor.onEdit.push(() => (this.failure = undefined));
    editor.onShow.push(() => this.clear());
  }

  clientExtension(): LSPClientExtension {
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };
    return {
      // Diagnostics must be pushed: the server could not ask this client to pull them again.
      clientCapabilities: { textDocument: { diagnostic: false, codeAction } },
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_, params: lsp.PublishDiagnosticsParams) => {
          this.take(params).catch(console.warn);
          return true;
        },
      },
      editorExtension: keymap.of([{ key: "Mod-.", run: () => this.fixAtCursor() }]),
    };
  }

  clear(): void {
    [this.found, this.failure, this.checked] = [[], undefined, undefined];
    byId("problem-list").replaceChildren();
    this.editor.view.dispatch(setDiagnostics(this.editor.view.state, []));
  }

  /** The error that ended a run of the present text. */
  setFailure(failure?: Failure): void {
    this.failure = failure && {
      from: failure.start,
      to: failure.end,
      severity: "error",
      message: failure.message,
    };
    if (this.checked === this.editor.view.state.doc) this.show();
  }

  private async take({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams): Promise<void> {
    const { view } = this.editor;
    const [plugin, { doc }] = [LSPPlugin.get(view), view.state];
    if (!plugin?.unsyncedChanges.empty) return;
    if (version === undefined || plugin.client.workspace.getFile(uri)?.version !== version) return;
    const actions = await plugin.client.request<lsp.CodeActionParams, lsp.CodeAction[]>(
      "textDocument/codeAction",
      {
        textDocument: { uri },
        range: { start: plugin.toPosition(0), end: plugin.toPosition(doc.length) },
        context: { diagnostics: [], only: ["quickfix"] },
      },
    );
    if (view.state.doc !== doc) return;

    const span = ({ start, end }: lsp.Range) => ({
      from: plugin.fromPosition(start, doc),
      to: plugin.fromPosition(end, doc),
    });
    const fix = ({ title, edit }: lsp.CodeAction): Action => ({
      name: title,
      apply() {
        if (view.state.doc !== doc) return;
        const edits = Object.values(edit?.changes ?? {}).flat();
        const changes = edits.map(({ range, newText }) => ({ ...span(range), insert: newText }));
        view.dispatch({ changes, userEvent: "fix" });
        view.focus();
      },
    });
    const key = ({ code, range }: lsp.Diagnostic) => JSON.stringify([code, range]);
    this.checked = doc;
    this.found = diagnostics.map((each) => ({
      ...span(each.range),
      severity: SEVERITIES[each.severity ?? 1],
      message: typeof each.message === "string" ? each.message : each.message.value,
      actions: actions.filter((it) => it.diagnostics?.map(key).includes(key(each))).map(fix),
    }));
    this.show();
  }

  private show(): void {
    const { failure, found, editor } = this;
    const foresees = ({ from, to, severity }: Diagnostic) =>
      failure && severity === "error" && from <= failure.to && failure.from <= to;
    const all = (failure && !found.some(foresees) ? [failure, ...found] : found).map((each) => ({
      ...each,
      renderMessage: () => withCode(each.message),
    }));
    editor.view.dispatch(setDiagnostics(editor.view.state, all));

    const listed = all.filter(({ severity }) => severity !== "hint");
    const rows: HTMLElement[] = listed.slice(0, MOST_LISTED).map((each) => this.row(each));
    const unlisted = listed.length - rows.length;
    if (unlisted) rows.push(label(make("li", "quiet"), "moreProblems", unlisted));
    if (!rows.length) rows.push(label(make("li", "sound"), "noProblems"));
    byId("problem-list").replaceChildren(...rows);
  }

  private row({ from, to, severity, message, actions = [] }: Diagnostic): HTMLElement {
    const { view } = this.editor;
    const place = make("button", "place", say("line", view.state.doc.lineAt(from).number));
    place.onclick = () => {
      const anchor = Math.min(from, view.state.doc.length);
      view.dispatch({ selection: { anchor }, scrollIntoView: true });
      view.focus();
    };
    const fixes = actions.map((action) => {
      const button = make("button", "fix", withCode(action.name));
      button.onclick = () => action.apply(view, from, to);
      return button;
    });
    return make("li", severity, place, make("div", "", withCode(message), ...fixes));
  }

  private fixAtCursor(): boolean {
    const { view } = this.editor;
    const { head } = view.state.selection.main;
    const line = view.state.doc.lineAt(head);
    const fixable = this.found.filter(
      (it) => it.actions?.length && it.from <= line.to && line.from <= it.to,
    );
    const nearest = fixable.find(({ from, to }) => from <= head && head <= to) ?? fixable[0];
    nearest?.actions?.[0]?.apply(view, nearest.from, nearest.to);
    return true;
  }
}

/** Korak's messages put code between backticks. */
function withCode(message: string): HTMLElement {
  const parts = message.split(/`([^`\n]+)`/);
  return make(
    "span",
    "message",
    ...parts.map((part, at) => (at % 2 ? make("code", "", part) : part)),
  );
}
