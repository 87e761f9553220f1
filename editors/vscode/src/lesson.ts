/** What a newcomer starts from: a new file, the walkthrough's example and the language's page. */
import { readFile } from "node:fs/promises";
import {
  type CodeAction,
  commands,
  Disposable,
  languages,
  Selection,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import { locale } from "./locale";
import { NO_MISTAKE, say } from "./messages";

const LANGUAGE = "bosscript";

export function registerLesson(extension: Uri): Disposable {
  let example: TextDocument | undefined;

  /** An untitled copy, beside the walkthrough: there may be no folder to write to. */
  async function showExample(): Promise<TextEditor> {
    if (!example || example.isClosed) {
      const content = await readFile(Uri.joinPath(extension, "media/example.boss").fsPath, "utf8");
      example = await workspace.openTextDocument({ language: LANGUAGE, content });
    }
    return window.showTextDocument(example, ViewColumn.Two);
  }

  return Disposable.from(
    commands.registerCommand("korak.newFile", async () => {
      await window.showTextDocument(await workspace.openTextDocument({ language: LANGUAGE }));
    }),
    commands.registerCommand("korak.showGuide", () => {
      const name = locale() === "bs" ? "bosscript.bs.md" : "bosscript.md";
      const page = Uri.joinPath(extension, "out/docs", name);
      return commands.executeCommand("markdown.showPreview", page);
    }),
    commands.registerCommand("korak.openExample", async () => void (await showExample())),
    commands.registerCommand("korak.fixExample", async () => mend(await showExample())),
    commands.registerCommand("korak.runExample", async () => {
      await commands.executeCommand("korak.runFile", (await showExample()).document.uri);
    }),
  );
}

async function mend(editor: TextEditor): Promise<void> {
  const [mistake] = languages.getDiagnostics(editor.document.uri);
  if (!mistake) return void window.showInformationMessage(say(NO_MISTAKE));
  editor.selection = new Selection(mistake.range.start, mistake.range.start);
  // The editor's own Quick Fix command does nothing if the focus moves meanwhile.
  const [fix] = await commands.executeCommand<CodeAction[]>(
    "vscode.executeCodeActionProvider",
    editor.document.uri,
    mistake.range,
    "quickfix",
  );
  if (fix?.edit) await workspace.applyEdit(fix.edit);
}
