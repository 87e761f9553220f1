/** Marks the line at which a stepped program stands. */
import { Decoration, EditorView } from "@codemirror/view";
import { replaceableMarks } from "./marks";

const MARK = Decoration.line({ class: "next-step" });

const [nextStep, move] = replaceableMarks();
export { nextStep };

/** Null takes the mark away. */
export function markStep(view: EditorView, line: number | null): void {
  if (line === null) return view.dispatch({ effects: move.of(Decoration.none) });
  const { from } = view.state.doc.line(line);
  const scroll = EditorView.scrollIntoView(from, { yMargin: 60 });
  view.dispatch({ effects: [move.of(Decoration.set(MARK.range(from))), scroll] });
}
