/** Runs programs in a worker of their own, so that one can always be stopped. */
import { type Crash, endWorker, type Engine, type News, startWorker } from "./engine";
import { deliver, openMailbox } from "./mailbox";

export interface Job {
  name: string;
  text: string;
  files: Record<string, string>;
  locale: string;
  stepping: boolean;
}

export interface Failure {
  start: number;
  end: number;
  message: string;
}

/** Where a stepped program stands. */
export interface Pause {
  /** Where the step that comes next begins; null once the program has ended. */
  offset: number | null;
  /** Innermost first. The main program has no name. */
  calls: { name: string | null; depth: number; variables: [name: string, value: string][] }[];
  /** How many further calls are left out. */
  hiddenCalls: number;
  /** How many pieces of output and input there had been by this step. */
  printed: number;
  canGoBack: boolean;
  canGoOn: boolean;
  notice: string | null;
}

export type Motion = "BACK" | "INTO" | "OVER" | "CONTINUE";

/** After `input` and `pause`, the program waits for `Runner.answer`. */
export type RunEvent =
  | { kind: "started" | "input" }
  | { kind: "output"; stream: "stdout" | "stderr"; text: string }
  | ({ kind: "failure" } & Failure)
  | ({ kind: "pause" } & Pause);

export type Ending = { status: number } | Crash | { stopped: true };

type Exit = { kind: "exit"; status: number };

interface Run {
  job: Job;
  onEvent: (event: RunEvent) => void;
  end: (ending: Ending) => void;
  state: "queued" | "running" | "waiting";
}

export class Runner {
  private worker?: Worker;
  private mailbox?: string;
  private isSpawning = false;
  private hasLoaded = false;
  private isIdle = false;
  private current?: Run;

  constructor(private readonly engine: Promise<Engine>) {}

  /** Ends the previous run, if there is one. */
  run(job: Job, onEvent: (event: RunEvent) => void): Promise<Ending> {
    this.stop();
    return new Promise((end) => {
      this.current = { job, onEvent, end, state: "queued" };
      this.warmUp();
      this.startQueued();
    });
  }

  answer(text: string | null): void {
    if (this.current?.state !== "waiting") return;
    this.current.state = "running";
    if (this.mailbox) void deliver(this.mailbox, JSON.stringify(text));
    else this.worker?.postMessage(JSON.stringify(text));
  }

  stop(): void {
    if (this.current?.state === "running") this.replaceWorker();
    // A waiting program is told to end, which saves starting Python again.
    this.answer(null);
    this.finish({ stopped: true });
  }

  /** Starts Python ahead of the first run. */
  warmUp(): void {
    if (this.worker || this.isSpawning) return;
    this.isSpawning = true;
    this.spawn()
      .catch((error) => this.finish({ crash: String(error), cause: "loadFailed" }))
      .finally(() => (this.isSpawning = false));
  }

  private async spawn(): Promise<void> {
    const engine = await this.engine;
    try {
      this.mailbox = await openMailbox();
    } catch (error) {
      return this.finish({ crash: String(error), cause: "browser" });
    }
    this.worker = startWorker(
      { role: "runner", engine, mailbox: this.mailbox },
      (json) => this.pass(JSON.parse(json) as RunEvent | Exit),
      (news) => this.take(news),
    );
  }

  private startQueued(): void {
    if (this.current?.state !== "queued" || !this.isIdle) return;
    this.isIdle = false;
    this.current.state = "running";
    this.worker?.postMessage(JSON.stringify(this.current.job));
    this.current.onEvent({ kind: "started" });
  }

  private pass(event: RunEvent | Exit): void {
    const run = this.current;
    if (!run || run.state === "queued") return;
    if (event.kind === "exit") return this.finish({ status: event.status });
    if (event.kind === "input" || event.kind === "pause") run.state = "waiting";
    run.onEvent(event);
  }

  private take(news: News): void {
    if ("crash" in news) {
      // A queued run waits for the next worker, unless this one failed to load.
      if (this.current?.state !== "queued" || !this.hasLoaded) this.finish(news);
      return this.replaceWorker();
    }
    this.hasLoaded = this.isIdle = true;
    if (news.isBloated) this.replaceWorker();
    this.startQueued();
  }

  private finish(ending: Ending): void {
    this.current?.end(ending);
    this.current = undefined;
  }

  private replaceWorker(): void {
    const hadLoaded = this.hasLoaded;
    if (this.worker) endWorker(this.worker);
    this.worker = undefined;
    this.hasLoaded = this.isIdle = false;
    // A worker that never loaded would only fail again, without end.
    if (hadLoaded) this.warmUp();
  }
}
