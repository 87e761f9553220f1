/** Keeps a half-typed line, and what it upsets below, free of underlines. */
import {
  type Diagnostic,
  Disposable,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditorSelectionChangeEvent,
  window,
  workspace,
} from "vscode";

const PAUSE_MS = 1200;

/** The lines of the latest keystroke. */
interface Typing {
  document: TextDocument;
  first: number;
  last: number;
  hasHeldBack: boolean;
}

export class HoldBack implements Disposable {
  private typing?: Typing;
  private pause?: NodeJS.Timeout;
  /** What each document showed before the typing began. */
  private readonly settled = new WeakMap<TextDocument, Set<string>>();
  private readonly listeners = Disposable.from(
    workspace.onDidChangeTextDocument((change) => this.edited(change)),
    window.onDidChangeTextEditorSelection((change) => this.moved(change)),
    window.onDidChangeActiveTextEditor(() => this.release()),
  );

  /** What was held back may be out of date when its time comes, so it is asked for anew. */
  constructor(private readonly pullAgain: (document: TextDocument) => void) {}

  /** During typing: all that is above the line, none on it, and below it only what was there. */
  shown(document: TextDocument, found: Diagnostic[]): Diagnostic[] {
    const { typing } = this;
    // Counted from the end, a line below the cursor keeps its number as lines are added.
    const key = ({ code, range }: Diagnostic) =>
      JSON.stringify([code, document.lineCount - range.end.line]);
    if (typing?.document !== document) {
      this.settled.set(document, new Set(found.map(key)));
      return found;
    }
    const shown = found.filter((each) => {
      const { start, end } = each.range;
      if (end.line < typing.first) return true;
      if (start.line === typing.first || end.line === typing.first) return false;
      return this.settled.get(document)?.has(key(each));
    });
    typing.hasHeldBack ||= shown.length < found.length;
    return shown;
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.listeners.dispose();
  }

  private edited({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    const [change] = contentChanges;
    if (!change || document !== window.activeTextEditor?.document) return;
    // Undo and redo have a reason, and are no typing.
    if (reason) return this.release();
    const { line } = change.range.start;
    const breaks = change.text.split("\n").length - 1;
    const hasHeldBack = this.typing?.hasHeldBack ?? false;
    this.typing = { document, first: line + Math.min(breaks, 1), last: line + breaks, hasHeldBack };
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.release(), PAUSE_MS);
  }

  private moved({ textEditor }: TextEditorSelectionChangeEvent): void {
    if (textEditor.document !== this.typing?.document) return;
    const { line } = textEditor.selection.active;
    if (line < this.typing.first || line > this.typing.last) this.release();
  }

  private release(): void {
    const { typing } = this;
    this.typing = undefined;
    if (typing?.hasHeldBack) this.pullAgain(typing.document);
  }
}
