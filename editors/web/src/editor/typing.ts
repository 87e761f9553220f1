/** Comments, pairs and indentation, by the rules that VS Code has for the language. */
import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import type { Language } from "../program";

export function typingRules({ rules }: Language): Extension {
  const opens = new RegExp(rules.indentationRules.increaseIndentPattern);
  const closes = new RegExp(rules.indentationRules.decreaseIndentPattern);
  const data = {
    commentTokens: { line: rules.comments.lineComment },
    closeBrackets: { brackets: rules.surroundingPairs.map(([opening]) => opening) },
    // Also one character later, when `end` may have turned out to be the start of `ending`.
    indentOnInput: new RegExp(`${closes.source.replaceAll("\\b", "")}.?$`),
  };
  return [
    EditorState.languageData.of(() => [data]),
    indentUnit.of("    "),
    indentOnInput(),
    indentService.of((context, position) => {
      const { doc } = context.state;
      // On Enter, the line above is what stands before the cursor.
      const isBreak = context.simulatedBreak === position;
      let end = isBreak ? position : doc.lineAt(position).from - 1;
      while (!isBreak && end > 0 && !doc.lineAt(end).text.trim()) end = doc.lineAt(end).from - 1;
      if (end < 0) return 0;
      const above = doc.sliceString(doc.lineAt(end).from, end);
      const change =
        Number(opens.test(above)) - Number(closes.test(context.textAfterPos(position)));
      return Math.max(context.countColumn(above, above.search(/\S|$/)) + change * context.unit, 0);
    }),
  ];
}
