/** Marks the line at which a stepped program stands. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const move = StateEffect.define<DecorationSet>();
const MARK = Decoration.line({ class: "next-step" });

export const nextStep = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (mark, { effects, changes }) =>
    effects.find((each) => each.is(move))?.value ?? mark.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Null takes the mark away. */
export function markStep(view: EditorView, line: number | null): void {
  if (line === null) return view.dispatch({ effects: move.of(Decoration.none) });
  const { from } = view.state.doc.line(line);
  const scroll = EditorView.scrollIntoView(from, { yMargin: 60 });
  view.dispatch({ effects: [move.of(Decoration.set(MARK.range(from))), scroll] });
}
