/** What a program has printed and been told. Only the end of a long output is kept. */
import { byId, make } from "./dom";
import { label } from "./words";

const MOST_CHARACTERS = 100_000;
const MOST_LINES = 5000;
// After drawing, it rests this many times as long, so that a flood of output leaves the page usable.
const REST_PER_WORK = 4;

type Stream = "stdout" | "stderr" | "stdin";

export class Output {
  private readonly element = byId("output");
  private pieces: { stream: Stream; text: string; cost: number }[] = [];
  private cost = 0;
  private dropped = 0;
  /** How many pieces there were at the step that is shown. */
  private present = Infinity;
  private timer?: number;
  private restMs = 0;

  clear(): void {
    [this.pieces, this.cost, this.dropped, this.present] = [[], 0, 0, Infinity];
    this.draw();
  }

  reset(): void {
    this.clear();
    this.element.append(label(make("span", "quiet hint"), "outputHint"));
  }

  add(stream: Stream, text: string): void {
    // A cost of 1 is all that is kept. Trimming waits for twice that, so that it is seldom done.
    const cost = Math.max(
      text.length / MOST_CHARACTERS,
      (text.split("\n").length - 1) / MOST_LINES,
    );
    this.pieces.push({ stream, text, cost });
    this.cost += cost;
    if (this.cost > 2) this.trim();
    this.timer ??= window.setTimeout(() => this.draw(), this.restMs);
  }

  /** Fades the pieces after the first `count`, which a step back has undone. */
  rewind(count: number): void {
    this.present = count;
    this.draw();
  }

  draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.trim();
    const [{ element }, started] = [this, performance.now()];
    const follows = element.scrollHeight - element.scrollTop - element.clientHeight < 40;
    const runs: { kind: string; text: string }[] = [];
    this.pieces.forEach(({ stream, text }, at) => {
      const kind = this.dropped + at < this.present ? stream : `${stream} undone`;
      const last = runs.at(-1);
      if (last?.kind === kind) last.text += text;
      else runs.push({ kind, text });
    });
    element.replaceChildren(...runs.map(({ kind, text }) => make("span", kind, text)));
    if (this.dropped) element.prepend(label(make("div", "quiet"), "outputCut"));
    if (follows) element.scrollTop = element.scrollHeight;
    this.restMs = (performance.now() - started) * REST_PER_WORK;
  }

  private trim(): void {
    let count = 0;
    while (this.cost > 1 && count < this.pieces.length - 1) this.cost -= this.pieces[count++]!.cost;
    this.pieces.splice(0, count);
    this.dropped += count;
  }
}
