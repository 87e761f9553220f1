/** Run, Step and Stop: joins the runner to the output, the answer field and the steps. */
import { byId, enable, onPress } from "./dom";
import type { Editor } from "./editor/editor";
import type { Files } from "./files";
import { Output } from "./output";
import type { Problems } from "./problems";
import { languageOf } from "./program";
import type { Ending, Job, RunEvent, Runner } from "./runner";
import { Steps } from "./steps";
import { label, locale, say, type Word } from "./words";

/** The examples' data, which every program finds beside it. */
const DATA = Object.fromEntries(
  Object.entries(BUILD.examples).filter(([name]) => !languageOf(name)),
);

export class Running {
  private readonly output = new Output();
  private readonly steps: Steps;
  private readonly form = byId("answer-form");
  private readonly field = byId<HTMLInputElement>("answer");
  private job?: Job;
  private state?: Word;

  constructor(
    private readonly runner: Runner,
    private readonly editor: Editor,
    private readonly files: Files,
    private readonly problems: Problems,
  ) {
    this.steps = new Steps(editor.view, (motion) => {
      if (this.state !== "paused") return;
      this.output.rewind(Infinity);
      this.resume(motion);
    });
    onPress("run", () => this.start(false));
    onPress("step", () => this.start(true));
    onPress("stop", () => runner.stop());
    onPress("end-input", () => this.answer(""));
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.answer(`${this.field.value}\n`);
    };
    // An edit ends the stepping, as the recorded steps belong to the old text.
    editor.onEdit.push(() => this.job?.stepping && runner.stop());
    editor.onShow.push(() => this.reset());
    addEventListener("keydown", (event) => this.takeKey(event));
    this.reset();
  }

  private takeKey(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      void this.start(event.shiftKey);
    } else if (event.key === "Escape" && !event.defaultPrevented) {
      this.runner.stop();
    }
  }

  private reset(): void {
    this.job = undefined;
    this.runner.stop();
    this.steps.hide();
    this.output.reset();
    this.enter(undefined);
  }

  private async start(stepping: boolean): Promise<void> {
    const job = (this.job = { ...this.files.program, files: DATA, locale, stepping });
    this.output.clear();
    this.steps.hide();
    this.problems.setFailure(undefined);
    this.enter("starting");
    const ending = await this.runner.run(job, (event) => this.take(job, event));
    if (this.job === job) this.end(ending);
  }

  private take(job: Job, event: RunEvent): void {
    switch (event.kind) {
      case "started":
        return this.enter("running");
      case "output":
        return this.output.add(event.stream, event.text);
      case "failure":
        if (job.text === this.editor.text) this.problems.setFailure(event);
        return;
      case "input":
        this.enter("waiting");
        this.output.draw();
        return this.field.focus();
      case "pause": {
        const isNew = byId("steps").hidden || this.form.contains(document.activeElement);
        this.steps.show(event);
        this.output.rewind(event.printed);
        if (isNew) byId("into").focus();
        return this.enter("paused");
      }
    }
  }

  private answer(line: string): void {
    if (this.state !== "waiting") return;
    this.output.add("stdin", line);
    this.field.value = "";
    this.resume(line);
  }

  private resume(answer: string): void {
    this.enter("running");
    this.runner.answer(answer);
  }

  private end(ending: Ending): void {
    if ("crash" in ending) this.output.add("stderr", say(ending.cause ?? "crashed", ending.crash));
    const losesFocus = document.activeElement?.closest("#steps, #answer-form");
    this.job = undefined;
    this.steps.hide();
    this.output.rewind(Infinity);
    const isSound = "status" in ending && ending.status === 0;
    this.enter("stopped" in ending ? "stopped" : isSound ? "finished" : "failed");
    // In the editor, answers that a pupil goes on typing would change the program.
    if (losesFocus) byId("output").focus();
  }

  private enter(state: Word | undefined): void {
    this.state = state;
    const status = byId("status");
    status.hidden = !state;
    if (state) label(status, state);
    // Between two questions the field stays, and with it a phone's keyboard.
    if (state !== "running") this.form.hidden = state !== "waiting";
    enable("stop", this.job !== undefined);
  }
}
