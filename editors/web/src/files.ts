/** Which program is in the editor: the menu, storing, files and links. */
import { decode } from "./decoding";
import { byId, enable, make, notify, onPress, showNotice } from "./dom";
import type { Editor } from "./editor/editor";
import { fragmentOf, programIn } from "./link";
import { languageOf, LANGUAGES, MOST_CHARACTERS, plainName, type Program } from "./program";
import { discard, ownNames, store, storedText, unusedName } from "./shelf";
import { recall, remember } from "./storage";
import { say } from "./words";

const ORIGINS = ["shared", "own", "examples"] as const;
type Origin = (typeof ORIGINS)[number];

const FIRST_EXAMPLE = "pogodi-broj.boss";
// No character takes more than four bytes.
const MOST_BYTES = 4 * MOST_CHARACTERS;

/** An example or a shared program becomes one's own at its first edit, under an unused name. */
export class Files {
  private origin: Origin = "examples";
  private name = FIRST_EXAMPLE;
  /** What this tab last read or wrote. If the stored text differs, another tab has written. */
  private known?: string;
  private isUnstored = false;
  private shared?: Program;
  private readonly menu = byId<HTMLSelectElement>("programs");

  constructor(private readonly editor: Editor) {
    editor.onEdit.push(() => this.keep());
    this.menu.onchange = () => {
      if (this.mayLeave() && this.choose(this.menu.value)) this.noteChoice();
      this.fillMenu();
    };
    const picker = byId<HTMLInputElement>("picker");
    picker.accept = LANGUAGES.map(({ extension }) => extension).join();
    picker.onchange = async () => {
      for (const file of picker.files ?? []) await this.open(file);
      picker.value = "";
    };
    onPress("open", () => picker.click());
    onPress("download", () => this.download());
    onPress("delete", () => this.delete());
    onPress("share", () => this.share());
    this.offerNew();
    addEventListener("hashchange", () => void this.followLink(location.hash));
    addEventListener("storage", () => this.fillMenu());
    addEventListener("beforeunload", (event) => this.isUnstored && event.preventDefault());
    this.chooseLatest();
    void this.followLink(location.hash);
  }

  get program(): Program {
    return { name: this.name, text: this.editor.text };
  }

  fillMenu(): void {
    const names = {
      shared: this.shared ? [this.shared.name] : [],
      own: [...new Set([...ownNames(), ...(this.origin === "own" ? [this.name] : [])])],
      examples: Object.keys(BUILD.examples).filter(languageOf),
    };
    const groups = ORIGINS.filter((origin) => names[origin].length).map((origin) => {
      const options = names[origin].map((name) => new Option(name, `${origin}/${name}`));
      return Object.assign(make("optgroup", "", ...options), { label: say(origin) });
    });
    this.menu.replaceChildren(...groups);
    this.menu.value = `${this.origin}/${this.name}`;
    enable("delete", this.origin === "own");
    document.title = `${this.name} · Korak`;
  }

  private chooseLatest(): void {
    // Each tab comes back to its own program.
    const latest = (history.state as string | null) ?? recall("latest");
    if (latest && this.choose(latest)) return;
    this.show("examples", { name: FIRST_EXAMPLE, text: BUILD.examples[FIRST_EXAMPLE] ?? "" });
  }

  /** Takes a value of the menu, and tells whether there is such a program. */
  private choose(choice: string): boolean {
    const [origin, name] = choice.split("/") as [Origin, string];
    const texts = {
      own: storedText(name),
      examples: BUILD.examples[name],
      shared: this.shared?.text,
    };
    const text = texts[origin];
    if (text === undefined || !languageOf(name)) {
      if (origin === "own" && ownNames().includes(name)) notify("unreadable", name);
      return false;
    }
    showNotice();
    this.show(origin, { name, text });
    return true;
  }

  private show(origin: Origin, program: Program): void {
    [this.origin, this.name, this.known] = [origin, program.name, program.text];
    this.isUnstored = false;
    this.editor.show(program);
    this.fillMenu();
    if (origin === "shared") notify("fromLink");
  }

  private noteChoice(): void {
    if (this.origin === "shared") return;
    const choice = `${this.origin}/${this.name}`;
    remember("latest", choice);
    history.replaceState(choice, "", location.pathname + location.search);
  }

  private keep(): void {
    const stored = storedText(this.name);
    const isTaken = ownNames().includes(this.name) && stored !== this.known;
    const isNew = this.origin !== "own" || isTaken;
    if (isNew) {
      this.name = unusedName(this.name);
      if (this.origin === "own") notify("forked", this.name);
      if (this.origin === "shared") showNotice();
      this.origin = "own";
    }
    const { program } = this;
    const wasUnstored = this.isUnstored;
    this.isUnstored = !store(program);
    if (this.isUnstored) notify("notStored");
    else this.known = program.text;
    if (wasUnstored && !this.isUnstored) showNotice();
    if (isNew) {
      this.noteChoice();
      this.fillMenu();
    }
  }

  private mayLeave(): boolean {
    return !this.isUnstored || confirm(say("leaveUnstored", this.name));
  }

  private add({ name, text }: Program): void {
    if (!this.mayLeave()) return;
    showNotice();
    this.show("own", { name: unusedName(name), text });
    this.keep();
    this.noteChoice();
    this.editor.view.focus();
  }

  private offerNew(): void {
    const dialog = byId<HTMLDialogElement>("new-dialog");
    const [name, choice] = [
      byId<HTMLInputElement>("new-name"),
      byId<HTMLSelectElement>("new-language"),
    ];
    choice.append(...LANGUAGES.map((each) => new Option(each.name)));
    onPress("new", () => {
      dialog.showModal();
      name.select();
    });
    onPress("new-cancel", () => dialog.close());
    byId("new-form").onsubmit = (event) => {
      event.preventDefault();
      dialog.close();
      const { extension, start } = LANGUAGES[choice.selectedIndex]!;
      const stem = name.value.trim().replace(extension, "") || name.defaultValue;
      this.add({ name: plainName(stem + extension), text: start });
    };
  }

  private async open(file: File): Promise<void> {
    if (!languageOf(file.name)) return notify("notProgram", file.name);
    if (file.size > MOST_BYTES) return notify("tooLarge", MOST_CHARACTERS);
    const text = await file.arrayBuffer().then(decode, () => undefined);
    if (text === undefined || text.includes("\0")) return notify("notProgram", file.name);
    if (text.length > MOST_CHARACTERS) return notify("tooLarge", MOST_CHARACTERS);
    this.add({ name: plainName(file.name), text });
  }

  private download(): void {
    const href = URL.createObjectURL(new Blob([this.editor.text]));
    Object.assign(make("a", ""), { href, download: this.name }).click();
    URL.revokeObjectURL(href);
  }

  private delete(): void {
    if (!confirm(say("reallyDelete", this.name))) return;
    discard(this.name);
    if (!ownNames().some((name) => this.choose(`own/${name}`))) {
      this.choose(`examples/${FIRST_EXAMPLE}`);
    }
    this.noteChoice();
  }

  private async share(): Promise<void> {
    const fragment = await fragmentOf(this.program);
    if (!fragment) return notify("tooLongForLink");
    const link = new URL(fragment, location.href).href;
    try {
      await navigator.clipboard.writeText(link);
      notify("linkCopied");
    } catch {
      notify("copyLink");
    }
    const field = Object.assign(make("input", ""), { value: link, readOnly: true });
    field.ariaLabel = say("share");
    byId("notice-text").append(field);
    field.select();
  }

  private async followLink(fragment: string): Promise<void> {
    if (!fragment) return;
    const found = await programIn(fragment);
    if (typeof found === "string") return notify(found);
    this.shared = found;
    if (this.mayLeave()) this.show("shared", found);
    else this.fillMenu();
  }
}
