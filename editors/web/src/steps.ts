/** The panel of a stepped program: where it stands, and its variables. */
import type { EditorView } from "@codemirror/view";
import { byId, enable, make, onPress } from "./dom";
import { markStep } from "./editor/next-step";
import type { Motion, Pause } from "./runner";
import { label } from "./words";

const BUTTONS: Record<string, Motion> = {
  back: "BACK",
  into: "INTO",
  over: "OVER",
  end: "CONTINUE",
};
const KEYS: Record<string, string> = {
  ArrowLeft: "back",
  ArrowRight: "into",
  ArrowDown: "over",
  End: "end",
};

export class Steps {
  private readonly panel = byId("steps");
  /** The values at the last pause, by the call's depth and the variable's name. */
  private before = new Map<string, string>();

  constructor(
    private readonly view: EditorView,
    move: (motion: Motion) => void,
  ) {
    for (const [id, motion] of Object.entries(BUTTONS)) onPress(id, () => move(motion));
    byId("motions").onkeydown = (event) => {
      const id = KEYS[event.key];
      if (!id || event.altKey) return;
      event.preventDefault();
      byId(id).click();
    };
  }

  show(pause: Pause): void {
    const { doc } = this.view.state;
    const line =
      pause.offset === null ? null : doc.lineAt(Math.min(pause.offset, doc.length)).number;
    this.panel.hidden = false;
    markStep(this.view, line);
    label(
      byId("position"),
      line ? (pause.canGoOn ? "nextLine" : "errorLine") : "atEnd",
      line ?? "",
    );
    for (const id in BUTTONS) enable(id, id === "back" ? pause.canGoBack : pause.canGoOn);

    const now = new Map<string, string>();
    const tables: HTMLElement[] = pause.calls.map(({ name, depth, variables }) => {
      const rows = variables.map(([variable, value]) => {
        const key = `${depth} ${variable}`;
        now.set(key, value);
        const cells = [make("th", "", variable), make("td", "", value)];
        return make("tr", this.before.get(key) === value ? "" : "changed", ...cells);
      });
      const caption = name ? make("caption", "", name) : label(make("caption", ""), "mainProgram");
      const none = make("tr", "", label(make("td", "quiet"), "noVariables"));
      return make("table", "", caption, ...(rows.length ? rows : [none]));
    });
    this.before = now;
    if (pause.hiddenCalls)
      tables.splice(-1, 0, label(make("p", "quiet"), "moreCalls", pause.hiddenCalls));
    if (pause.notice) tables.unshift(make("p", "quiet", pause.notice));
    byId("variables").replaceChildren(...tables);
  }

  hide(): void {
    this.panel.hidden = true;
    byId("position").replaceChildren();
    this.before.clear();
    markStep(this.view, null);
  }
}
