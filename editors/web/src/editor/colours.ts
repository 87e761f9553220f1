/** Sends the text to the server after each edit, and colours it by the semantic tokens. */
import { LSPPlugin } from "@codemirror/lsp-client";
import { RangeSetBuilder, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, ViewPlugin } from "@codemirror/view";
import type { SemanticTokens } from "vscode-languageserver-protocol";
import { replaceableMarks } from "./marks";

const PAUSE_MS = 80;
const NUMBERS_PER_TOKEN = 5;

const [painted, repaint] = replaceableMarks();

export const colours = ViewPlugin.define(
  (view) => {
    let timer = 0;
    let isAsking = false;

    // One request at a time, so that those for a long program do not pile up.
    async function ask(): Promise<void> {
      const plugin = LSPPlugin.get(view);
      if (!plugin) return;
      if (isAsking) return schedule();
      const { client, uri } = plugin;
      const { doc } = view.state;
      client.sync();
      isAsking = true;
      const { data } = await client
        .request<object, SemanticTokens>("textDocument/semanticTokens/full", {
          textDocument: { uri },
        })
        .finally(() => (isAsking = false));
      const kinds = client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
      if (view.state.doc === doc) view.dispatch({ effects: repaint.of(marksOf(data, kinds, doc)) });
    }

    function schedule(): void {
      clearTimeout(timer);
      timer = window.setTimeout(() => void ask().catch(console.warn), PAUSE_MS);
    }

    schedule();
    return {
      update: ({ docChanged }) => docChanged && schedule(),
      destroy: () => clearTimeout(timer),
    };
  },
  { provide: () => painted },
);

function marksOf(data: number[], kinds: string[], doc: Text): DecorationSet {
  const marks = kinds.map((kind) => Decoration.mark({ class: `token-${kind}` }));
  const builder = new RangeSetBuilder<Decoration>();
  let [line, from] = [1, 0];
  for (let at = 0; at < data.length; at += NUMBERS_PER_TOKEN) {
    const [down = 0, right = 0, length = 0, kind = 0] = data.slice(at, at + NUMBERS_PER_TOKEN);
    line += down;
    from = (down ? doc.line(line).from : from) + right;
    if (length) builder.add(from, from + length, marks[kind]!);
  }
  return builder.finish();
}
