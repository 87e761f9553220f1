/** CodeMirror with one program in it. It works before the server is there. */
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import type { LSPClient } from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { notify } from "../dom";
import { languageOf, MOST_CHARACTERS, type Program } from "../program";
import { BOSNIAN_PHRASES, locale, say } from "../words";
import { nextStep } from "./next-step";
import { typingRules } from "./typing";

const [served, worded] = [new Compartment(), new Compartment()];

const sizeLimit = EditorState.changeFilter.of(({ newDoc }) => {
  if (newDoc.length > MOST_CHARACTERS) notify("tooLarge", MOST_CHARACTERS);
  return newDoc.length <= MOST_CHARACTERS;
});

const BASICS = [
  lintGutter(),
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  drawSelection(),
  history(),
  bracketMatching(),
  closeBrackets(),
  EditorView.lineWrapping,
  sizeLimit,
  nextStep,
  keymap.of([
    ...closeBracketsKeymap,
    // The page runs the program on this key.
    ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ...historyKeymap,
    ...searchKeymap,
    { key: "Tab", run: acceptCompletion },
    indentWithTab,
  ]),
];

export class Editor {
  readonly view: EditorView;
  readonly onEdit: (() => void)[] = [];
  /** Told when another program is shown. */
  readonly onShow: (() => void)[] = [];
  private client?: LSPClient;
  private name = "";

  constructor(parent: HTMLElement) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  show({ name, text }: Program): void {
    this.name = name;
    const extensions = [
      served.of(this.serverFeatures()),
      worded.of(wording()),
      typingRules(languageOf(name)!),
      BASICS,
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) this.onEdit.forEach((listener) => listener());
      }),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
    this.onShow.forEach((listener) => listener());
  }

  connect(client: LSPClient | undefined): void {
    this.client = client;
    this.view.dispatch({ effects: served.reconfigure(this.serverFeatures()) });
  }

  translate(): void {
    this.view.dispatch({ effects: worded.reconfigure(wording()) });
  }

  private serverFeatures(): Extension {
    const uri = `file:///programs/${encodeURIComponent(this.name)}`;
    return this.client?.plugin(uri, languageOf(this.name)?.name) ?? [];
  }
}

function wording(): Extension {
  return [
    EditorState.phrases.of(locale === "bs" ? BOSNIAN_PHRASES : {}),
    EditorView.contentAttributes.of({ "aria-label": say("code") }),
  ];
}
