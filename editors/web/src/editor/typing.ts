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
    // With the character after it, so that a name such as `ending` is not taken for `end`.
    indentOnInput: new RegExp(`${closes.source}(?:(?<=[\\]})])|\\W)$`),
  };
  return [
    EditorState.languageData.of(() => [data]),
    indentUnit.of("    "),
    indentOnInput(),
    indentService.of((context, position) => {
      const line = context.lineAt(position);
      let above = line;
      do {
        if (above.from === 0) return 0;
        const isBroken = above === line && context.simulatedBreak === line.from;
        above = context.lineAt(isBroken ? line.from : above.from - 1, -1);
      } while (!above.text.trim() && context.simulatedBreak === null);
      const change = Number(opens.test(above.text)) - Number(closes.test(line.text));
      return Math.max(context.lineIndent(above.from, -1) + change * context.unit, 0);
    }),
  ];
}
