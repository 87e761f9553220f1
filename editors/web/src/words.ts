/** All that the page says, in English and Bosnian. */
import { recall, remember } from "./storage";

export type Locale = "en" | "bs";

const WORDS = {
  program: ["Program", "Program"],
  own: ["My programs", "Moji programi"],
  examples: ["Examples", "Primjeri"],
  shared: ["From a link", "Iz linka"],
  new: ["New", "Novi"],
  open: ["Open", "Otvori"],
  download: ["Download", "Preuzmi"],
  delete: ["Delete", "Obriši"],
  share: ["Share", "Podijeli"],
  format: ["Format", "Formatiraj"],
  run: ["Run", "Pokreni"],
  step: ["Step by step", "Korak po korak"],
  stop: ["Stop", "Zaustavi"],
  back: ["Back", "Nazad"],
  forward: ["Forward", "Naprijed"],
  over: ["Over the call", "Preko poziva"],
  toEnd: ["To the end", "Do kraja"],
  close: ["Close", "Zatvori"],
  cancel: ["Cancel", "Odustani"],
  create: ["Create", "Napravi"],
  name: ["Name", "Ime"],
  language: ["Programming language", "Programski jezik"],
  locale: ["Language of the page", "Jezik stranice"],
  newProgram: ["New program", "Novi program"],
  code: ["Code. Escape and then Tab leaves it.", "Kôd. Izlaziš tipkom Escape, pa Tab."],
  licences: ["Licences", "Licence"],

  loading: ["Korak is loading. You can already type.", "Korak se učitava. Već možeš pisati."],
  loadFailed: [
    "Korak could not be loaded. Check the connection and reload the page, or try a newer browser.",
    "Korak se nije mogao učitati. Provjeri vezu i osvježi stranicu ili probaj noviji preglednik.",
  ],
  checkerFailed: [
    "Checking has stopped after a fault of Korak's. Reload the page to start it again.",
    "Provjera je stala zbog greške u Koraku. Osvježi stranicu da je ponovo pokreneš.",
  ],
  problems: ["Problems", "Problemi"],
  noProblems: ["No problems found.", "Nema pronađenih problema."],
  moreProblems: ["… and $ more", "… i još $"],
  line: ["Line $", "Red $"],

  output: ["Output", "Ispis"],
  outputHint: [
    "Press Run or Ctrl+Enter. What the program prints appears here.",
    "Pritisni Pokreni ili Ctrl+Enter. Ovdje se pojavljuje ono što program ispiše.",
  ],
  outputCut: ["… the earlier output is not shown", "… raniji ispis nije prikazan"],
  answer: ["Type an answer", "Upiši odgovor"],
  send: ["Send", "Pošalji"],
  endInput: ["End input", "Kraj unosa"],
  starting: ["Starting…", "Pokreće se…"],
  running: ["Running…", "Izvršava se…"],
  waiting: ["Waiting for your answer", "Čeka tvoj odgovor"],
  paused: ["Paused", "Pauzirano"],
  finished: ["Finished", "Završeno"],
  failed: ["Ended with an error", "Završeno greškom"],
  stopped: ["Stopped", "Zaustavljeno"],
  stack: [
    "Calls or values are nested more deeply than a browser can hold.",
    "Pozivi ili vrijednosti su ugniježđeni dublje nego što preglednik može podnijeti.",
  ],
  memory: ["The program ran out of memory.", "Programu je ponestalo memorije."],
  browser: [
    "Programs cannot run in this browser at this address. Try a newer browser, or https://.",
    "Programi se ne mogu izvršavati u ovom pregledniku na ovoj adresi. Probaj noviji preglednik ili https://.",
  ],
  crashed: [
    "Korak itself failed; this is not a fault of your program: $",
    "Pogriješio je sam Korak; to nije greška tvog programa: $",
  ],

  variables: ["Variables", "Varijable"],
  mainProgram: ["main program", "glavni program"],
  noVariables: ["no variables yet", "još nema varijabli"],
  moreCalls: ["… more calls: $", "… još poziva: $"],
  nextLine: ["Line $ is next", "Slijedi red $"],
  errorLine: ["Error in line $", "Greška u redu $"],
  atEnd: ["The program has ended", "Program je završio"],

  fromLink: [
    "This program came from a link. It runs only when you run it. If you change it, it is kept as a copy among your programs.",
    "Ovaj program je stigao putem linka. Izvršava se tek kad ga ti pokreneš. Ako ga izmijeniš, čuva se kao kopija među tvojim programima.",
  ],
  linkCopied: [
    "The link is copied. It holds the whole program.",
    "Link je kopiran. U njemu je cijeli program.",
  ],
  copyLink: [
    "Copy this link. It holds the whole program.",
    "Kopiraj ovaj link. U njemu je cijeli program.",
  ],
  tooLongForLink: [
    "This program is too long for a link. Download it, and send the file.",
    "Ovaj program je predug za link. Preuzmi ga i pošalji datoteku.",
  ],
  brokenLink: [
    "This link is damaged or cut short. Ask for it again. Your own programs are unchanged.",
    "Ovaj link je oštećen ili skraćen. Zatraži ga ponovo. Tvoji programi nisu izmijenjeni.",
  ],
  newerLink: [
    "This link is from a newer Korak. Reload the page while you are online.",
    "Ovaj link je iz novijeg Koraka. Osvježi stranicu dok imaš vezu s internetom.",
  ],
  unreadable: [
    "$ is damaged, or was stored by a newer Korak. It is left as it is.",
    "Program $ je oštećen ili ga je sačuvao noviji Korak. Ostaje kakav jeste.",
  ],
  notStored: [
    "The browser could not store your program. Download it, so that it is not lost.",
    "Preglednik nije mogao sačuvati tvoj program. Preuzmi ga da se ne izgubi.",
  ],
  leaveUnstored: [
    "$ is not stored, and will be lost. Leave it?",
    "Program $ nije sačuvan i bit će izgubljen. Želiš li ga napustiti?",
  ],
  forked: [
    "Another tab has changed this program. Your text here is kept as $.",
    "Ovaj program je izmijenjen u drugoj kartici. Tvoj tekst odavde se čuva kao $.",
  ],
  reallyDelete: ["Delete $ for good?", "Želiš li trajno obrisati $?"],
  tooLarge: [
    "A program here can have at most $ characters.",
    "Program ovdje može imati najviše $ znakova.",
  ],
  notProgram: [
    "$ is not a program. Choose a text file that ends in .boss, .slo, .ys or .lol.",
    "$ nije program. Izaberi tekstualnu datoteku s nastavkom .boss, .slo, .ys ili .lol.",
  ],
} satisfies Record<string, [string, string]>;

export type Word = keyof typeof WORDS;

/** CodeMirror's own words. */
export const BOSNIAN_PHRASES = {
  Completions: "Prijedlozi",
  "Control character": "Kontrolni znak",
  "Selection deleted": "Označeni tekst je obrisan",
  "New name": "Novo ime",
  rename: "preimenuj",
  Find: "Traži",
  Replace: "Zamijeni",
  next: "sljedeće",
  previous: "prethodno",
  all: "sve",
  "match case": "razlikuj velika slova",
  regexp: "regularni izraz",
  "by word": "cijele riječi",
  replace: "zamijeni",
  "replace all": "zamijeni sve",
  close: "zatvori",
  "current match": "trenutni rezultat",
  "on line": "u redu",
  "replaced $ matches": "broj zamjena: $",
  "replaced match on line $": "zamijenjeno u redu $",
  "Go to line": "Idi na red",
  go: "idi",
  "Formatting request failed": "Formatiranje nije uspjelo",
  "Rename request failed": "Preimenovanje nije uspjelo",
  "Find definition failed": "Traženje definicije nije uspjelo",
};

export let locale: Locale = /^(bs|hr|sr)\b/.test(recall("locale") ?? navigator.language)
  ? "bs"
  : "en";

export function say(word: Word, value: string | number = ""): string {
  return WORDS[word][locale === "bs" ? 1 : 0].replace("$", () => String(value));
}

/** Gives an element words that follow the page's language. */
export function label(element: HTMLElement, word: Word, value: string | number = ""): HTMLElement {
  Object.assign(element.dataset, { word, value });
  element.textContent = say(word, value);
  return element;
}

export function chooseLocale(chosen: Locale): void {
  locale = chosen;
  remember("locale", chosen);
  translatePage();
}

export function translatePage(): void {
  document.documentElement.lang = locale;
  for (const each of document.querySelectorAll<HTMLElement>("[data-word]")) {
    label(each, each.dataset.word as Word, each.dataset.value);
  }
  for (const each of document.querySelectorAll<HTMLElement>("[data-label]")) {
    each.ariaLabel = say(each.dataset.label as Word);
    if (each instanceof HTMLInputElement) each.placeholder = each.ariaLabel;
  }
}
