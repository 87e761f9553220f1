/** The extension's own words. They follow `korak.language`, as the server's do. */
import { locale } from "./locale";

export interface Message {
  en: string;
  bs: string;
}

const pair = (en: string, bs: string): Message => ({ en, bs });

export function say(message: Message): string {
  return message[locale()];
}

export const NO_PYTHON = pair(
  "Korak needs Python 3.11 or later to check and run programs. Install it from python.org, then press Try Again.",
  "Koraku treba Python 3.11 ili noviji da bi provjeravao i pokretao programe. Instaliraj ga sa python.org, pa pritisni Pokušaj ponovo.",
);
export const BAD_PYTHON = pair(
  "The setting korak.pythonPath does not name a Python 3.11 or later. Correct it, or leave it empty.",
  "Postavka korak.pythonPath ne pokazuje na Python 3.11 ili noviji. Ispravi je ili je ostavi praznu.",
);
export const BAD_SERVER = pair(
  "The setting korak.serverPath does not name a working korak-lsp. Correct it, or leave it empty.",
  "Postavka korak.serverPath ne pokazuje na ispravan korak-lsp. Ispravi je ili je ostavi praznu.",
);
export const NOT_STARTED = pair(
  "Korak's server did not start. The log says why.",
  "Korakov server se nije pokrenuo. Razlog piše u zapisniku.",
);
export const NO_DEBUGGER = pair(
  "Korak's debugger did not start.",
  "Korakov alat za praćenje programa se nije pokrenuo.",
);
export const UNTRUSTED = pair(
  "Korak runs programs only in a folder that you trust.",
  "Korak pokreće programe samo u folderu kojem vjeruješ.",
);
export const NOT_A_PROGRAM = pair(
  "Open a program first, such as zadatak.boss.",
  "Prvo otvori program, na primjer zadatak.boss.",
);
export const NO_MISTAKE = pair(
  "Nothing is underlined in the example now.",
  "U primjeru sada ništa nije podvučeno.",
);

export const GET_PYTHON = pair("Download Python", "Preuzmi Python");
export const TRY_AGAIN = pair("Try Again", "Pokušaj ponovo");
export const OPEN_SETTINGS = pair("Open Settings", "Otvori postavke");
export const SHOW_LOG = pair("Show Log", "Prikaži zapisnik");
export const MANAGE_TRUST = pair("Manage Trust", "Podesi povjerenje");
export const GO_TO_PLACE = pair("Go to this place", "Idi na ovo mjesto");

export const RUNNING = (name: string) =>
  pair(`Running ${name} (Ctrl+C stops it)`, `Izvršava se ${name} (Ctrl+C ga zaustavlja)`);
export const DEBUGGING = (name: string) =>
  pair(`Stepping through ${name} (F10 takes a step)`, `Prati se ${name} (F10 pravi korak)`);
export const FINISHED = pair("The program has finished.", "Program je završio.");
export const STOPPED = pair("The program was stopped.", "Program je zaustavljen.");
export const FAILED = (status: number) =>
  pair(
    `The program ended with an error (status ${status}).`,
    `Program je završio greškom (status ${status}).`,
  );
export const BROKEN_OFF = (reason: string) =>
  pair(`The run was broken off: ${reason}`, `Izvršavanje je prekinuto: ${reason}`);
