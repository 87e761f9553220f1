/** The server's suggestions. */
import {
  autocompletion,
  closeCompletion,
  CompletionContext,
  type CompletionSource,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { serverCompletionSource } from "@codemirror/lsp-client";
import { Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";

/** The client's own source takes only English letters for the start of a name. */
const completions: CompletionSource = (context) => {
  const { state, pos, view } = context;
  const isOtherLetter = context.matchBefore(/[^\0-\x7f]/)?.text.match(/\p{L}/u);
  return serverCompletionSource(
    isOtherLetter ? new CompletionContext(state, pos, true, view) : context,
  );
};

/** After a word that is typed in full, Enter starts a new line. */
function closeIfTyped(view: EditorView): false {
  const { state } = view;
  const word = selectedCompletion(state)?.displayLabel;
  const { head } = state.selection.main;
  if (word && state.sliceDoc(Math.max(head - word.length, 0), head) === word) closeCompletion(view);
  return false;
}

export const completion = [
  Prec.highest(keymap.of([{ key: "Enter", run: closeIfTyped }])),
  autocompletion({ override: [completions] }),
];
