/** The server's suggestions. */
import { autocompletion, CompletionContext, type CompletionSource } from "@codemirror/autocomplete";
import { serverCompletionSource } from "@codemirror/lsp-client";

/** The client's own source takes only English letters for the start of a name. */
const completions: CompletionSource = (context) => {
  const { state, pos, view } = context;
  const isOtherLetter = context.matchBefore(/[^\0-\x7f]/)?.text.match(/\p{L}/u);
  return serverCompletionSource(
    isOtherLetter ? new CompletionContext(state, pos, true, view) : context,
  );
};

export const completion = autocompletion({ override: [completions] });
