/** Makes each FILE:LINE:COLUMN of an error report a link. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import {
  Range,
  type Terminal,
  TerminalLink,
  type TerminalLinkContext,
  type TerminalLinkProvider,
  Uri,
  window,
  workspace,
} from "vscode";
import { GO_TO_PLACE, say } from "./messages";

const PLACE = /^( +(?:--> )?)((\S.*?):([1-9]\d*):([1-9]\d*))(?: |$)/;

interface PlaceLink extends TerminalLink {
  uri: Uri;
  line: number;
  column: number;
}

export class PlaceLinks implements TerminalLinkProvider<PlaceLink> {
  /** Where the last program ran; its reports are relative to that. */
  folder = "";

  constructor(private readonly isOurs: (terminal: Terminal) => boolean) {}

  provideTerminalLinks(context: TerminalLinkContext): PlaceLink[] {
    const found = this.isOurs(context.terminal) && PLACE.exec(context.line);
    if (!found) return [];
    const [, lead = "", place = "", name = "", line, column] = found;
    const uri = this.locate(name);
    if (!uri) return [];
    const link = new TerminalLink(lead.length, place.length, say(GO_TO_PLACE));
    return [{ ...link, uri, line: Number(line) - 1, column: Number(column) - 1 }];
  }

  async handleTerminalLink({ uri, line, column }: PlaceLink): Promise<void> {
    const document = await workspace.openTextDocument(uri);
    const { text, lineNumber } = document.lineAt(Math.min(line, document.lineCount - 1));
    // A report counts code points, and VS Code counts UTF-16 units.
    const character = Array.from(text).slice(0, column).join("").length;
    const selection = new Range(lineNumber, character, lineNumber, character);
    const editor = window.visibleTextEditors.find((each) => each.document === document);
    await window.showTextDocument(document, { selection, viewColumn: editor?.viewColumn });
  }

  private locate(name: string): Uri | undefined {
    const untitled = workspace.textDocuments.find(({ uri }) => uri.toString() === name);
    if (untitled) return untitled.uri;
    const path = resolve(this.folder, name);
    return existsSync(path) ? Uri.file(path) : undefined;
  }
}
