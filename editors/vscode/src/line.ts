/** The line that the user is typing. An extension's terminal has no line editing of its own. */
import { eastAsianWidth } from "get-east-asian-width";

const KEY = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O.|.)?|\r\n|./gsu;
const letters = new Intl.Segmenter();

/** Splits what the terminal sends into characters and escape sequences. */
export const keysOf = (data: string): string[] => data.match(KEY) ?? [];

const shown = (text: string) => text.replaceAll("\t", " ");
const back = (text: string) =>
  Array.from(text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ""), (each) =>
    "\b".repeat(eastAsianWidth(each.codePointAt(0) ?? 0)),
  ).join("");

export class Line {
  private before = "";
  private after = "";

  get text(): string {
    return this.before + this.after;
  }

  /** What puts the line on the screen, with the cursor in its place. */
  draw(): string {
    return shown(this.text) + back(this.after);
  }

  /** What takes the drawn line off the screen. */
  erase(): string {
    return this.text && `${back(this.before)}\x1b[J`;
  }

  take(): string {
    const { text } = this;
    this.before = this.after = "";
    return text;
  }

  press(key: string): void {
    switch (key.replace("\x1bO", "\x1b[")) {
      case "\x7f":
      case "\b":
        this.takePrevious();
        break;
      case "\x1b[3~":
        this.takeNext();
        break;
      case "\x1b[D":
        this.after = this.takePrevious() + this.after;
        break;
      case "\x1b[C":
        this.before += this.takeNext();
        break;
      case "\x1b[H":
      case "\x01":
        this.after = this.take();
        break;
      case "\x1b[F":
      case "\x05":
        this.before = this.take();
        break;
      case "\x15":
        this.before = "";
        break;
      case "\x17":
        this.before = this.before.replace(/\S*\s*$/, "");
        break;
      default:
        if (/^[\P{Cc}\t]$/u.test(key)) this.before += key;
    }
  }

  private takePrevious(): string {
    const letter = letters.segment(this.before).containing(this.before.length - 1)?.segment ?? "";
    this.before = this.before.slice(0, this.before.length - letter.length);
    return letter;
  }

  private takeNext(): string {
    const letter = letters.segment(this.after).containing(0)?.segment ?? "";
    this.after = this.after.slice(letter.length);
    return letter;
  }
}
