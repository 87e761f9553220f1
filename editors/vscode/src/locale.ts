/** Which of its two languages Korak speaks. */
import { ConfigurationTarget, env, type Memento, window, workspace } from "vscode";

export type Locale = "en" | "bs";

const ASKED = "askedForLanguage";
const QUESTION = "Na kojem jeziku da Korak objašnjava greške? · Which language should Korak use?";
const ANSWERS: Record<string, Locale> = { Bosanski: "bs", English: "en" };

export function locale(): Locale {
  return chosenLocale() ?? automaticLocale();
}

/** VS Code has no Bosnian display language, so the system's counts too. */
export function automaticLocale(): Locale {
  const { KORAK_LANG, LC_ALL, LC_MESSAGES, LANG } = process.env;
  const variable = [LC_ALL, LC_MESSAGES, LANG].find(Boolean);
  const regional = Intl.DateTimeFormat().resolvedOptions().locale;
  const tags = KORAK_LANG ? [KORAK_LANG] : [env.language, variable, systemLanguage(), regional];
  return tags.some((tag) => /^(bs|hr|sr)(?![a-z])/i.test(tag ?? "")) ? "bs" : "en";
}

/** Most schools' computers are set to English, so that does not show what the pupil reads. */
export async function askForLocaleOnce(memory: Memento): Promise<void> {
  const isKnown = chosenLocale() ?? (process.env.KORAK_LANG || automaticLocale() === "bs");
  if (isKnown || memory.get(ASKED)) return;
  await memory.update(ASKED, true);
  const answer = await window.showInformationMessage(QUESTION, ...Object.keys(ANSWERS));
  if (!answer) return;
  await workspace
    .getConfiguration("korak")
    .update("language", ANSWERS[answer], ConfigurationTarget.Global);
}

function chosenLocale(): Locale | undefined {
  const chosen = workspace.getConfiguration("korak").get<string>("language");
  return chosen === "en" || chosen === "bs" ? chosen : undefined;
}

/** On Windows and macOS, only VS Code's own start-up record names it. */
function systemLanguage(): string | undefined {
  return /"osLocale":"([^"]*)"/.exec(process.env.VSCODE_NLS_CONFIG ?? "")?.[1];
}
