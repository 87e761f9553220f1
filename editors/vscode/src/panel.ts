/** The terminal in which a program prints and the user answers. */
import {
  commands,
  type Disposable,
  EventEmitter,
  type Terminal,
  ThemeIcon,
  window,
  workspace,
} from "vscode";
import { keysOf, Line } from "./line";
import { colouredReport, harmless, lastLines, NOTE, paint } from "./output";

export type Input = { text: string } | { eof: true };

export interface Keyboard {
  input(input: Input): void;
  interrupt(): void;
}

const FRAME_MS = 50;
const TALLEST_SCREEN = 300;
const CTRL_C = "\x03";
const CTRL_D = "\x04";
const CLEAR = "\x1b[H\x1b[2J\x1b[3J";
const BACKSPACE_CROSSES_ROWS = "\x1b[?45h";
const SHOW_CURSOR = "\x1b[?25h";
const HIDE_CURSOR = "\x1b[?25l";

export class Panel implements Disposable {
  private readonly screen = new EventEmitter<string>();
  private readonly line = new Line();
  private terminal?: Terminal;
  private isOpen = false;
  private isRunning = false;
  /** The editor gets the focus back with a run's last frame, unless a new run has begun by then. */
  private owesFocus = false;
  private atLineStart = true;
  private keptLines = 0;
  /** What the next frame writes: `lead` clears the screen or the typed line, `unshown` follows. */
  private lead = "";
  private unshown = "";
  private frame?: NodeJS.Timeout;

  constructor(private readonly keyboard: Keyboard) {}

  owns(terminal: Terminal): boolean {
    return terminal === this.terminal;
  }

  begin(heading: string, keepsFocus = false): void {
    this.terminal ??= this.createTerminal();
    this.terminal.show(keepsFocus);
    const scrollback = workspace.getConfiguration("terminal.integrated").get("scrollback", 1000);
    this.keptLines = scrollback + TALLEST_SCREEN;
    this.isRunning = true;
    this.owesFocus = false;
    this.lead = CLEAR + BACKSPACE_CROSSES_ROWS + SHOW_CURSOR;
    this.unshown = "";
    this.add(`${paint(harmless(heading), NOTE)}\n`);
  }

  focus(): void {
    this.terminal?.show();
  }

  print(text: string): void {
    this.add(harmless(text));
  }

  report(text: string): void {
    this.add(colouredReport(text));
  }

  end(verdict: string): void {
    this.isRunning = false;
    this.owesFocus = true;
    this.print(this.line.take());
    this.add(`${this.atLineStart ? "" : "\n"}${paint(harmless(verdict), NOTE)}${HIDE_CURSOR}`);
  }

  dispose(): void {
    clearTimeout(this.frame);
    this.terminal?.dispose();
    this.screen.dispose();
  }

  private createTerminal(): Terminal {
    const pty = {
      onDidWrite: this.screen.event,
      open: () => {
        this.isOpen = true;
        this.draw();
      },
      close: () => {
        this.terminal = undefined;
        this.isOpen = false;
        this.keyboard.interrupt();
      },
      handleInput: (data: string) => {
        for (const key of keysOf(data)) if (this.isRunning) this.press(key);
        this.draw();
      },
    };
    return window.createTerminal({ name: "Korak", iconPath: new ThemeIcon("play"), pty });
  }

  private press(key: string): void {
    if (key === CTRL_C) {
      this.keyboard.interrupt();
    } else if (key === CTRL_D && !this.line.text) {
      this.keyboard.input({ eof: true });
    } else if (/^[\r\n]/.test(key)) {
      const text = `${this.line.take()}\n`;
      this.print(text);
      this.keyboard.input({ text });
    } else {
      this.line.press(key);
    }
  }

  private add(text: string): void {
    if (!text) return;
    // VS Code queues all it is given, so lines that would scroll away within a frame are dropped:
    // otherwise an endless loop would go on printing long after Stop.
    this.unshown = lastLines(this.unshown + text, this.keptLines);
    this.atLineStart = text.endsWith("\n");
    this.frame ??= setTimeout(() => this.draw(), FRAME_MS);
  }

  private draw(): void {
    clearTimeout(this.frame);
    this.frame = undefined;
    if (!this.isOpen) return;
    this.screen.fire(this.lead + this.unshown.replaceAll("\n", "\r\n") + this.line.draw());
    this.lead = this.line.erase();
    this.unshown = "";
    if (this.owesFocus && window.activeTerminal === this.terminal) {
      void commands.executeCommand("workbench.action.focusActiveEditorGroup");
    }
    this.owesFocus = false;
  }
}
