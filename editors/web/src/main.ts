/** Puts the page together. The editor comes first; the engine joins when it has loaded. */
import { formatDocument } from "@codemirror/lsp-client";
import { byId, enable, notify, onPress, showNotice } from "./dom";
import { Editor } from "./editor/editor";
import { downloadEngine } from "./engine";
import { Files } from "./files";
import { Problems } from "./problems";
import { Runner } from "./runner";
import { Running } from "./running";
import { Server } from "./server";
import { chooseLocale, type Locale, locale, translatePage } from "./words";

// The rest of the bar stands for starting Python.
const DOWNLOAD_SHARE = 0.85;

const progress = byId<HTMLProgressElement>("progress");
const engine = downloadEngine((share) => (progress.value = share * DOWNLOAD_SHARE));
const runner = new Runner(engine);
const editor = new Editor(byId("editor"));
const problems = new Problems(editor);
const files = new Files(editor);
const server = new Server(editor, problems);
new Running(runner, editor, files, problems);

const locales = byId<HTMLSelectElement>("locale");
locales.value = locale;
locales.onchange = () => {
  chooseLocale(locales.value as Locale);
  editor.translate();
  server.translate();
  files.fillMenu();
};
onPress("format", () => formatDocument(editor.view));
onPress("notice-close", () => showNotice());
translatePage();

engine
  .then(async (downloaded) => {
    // Registered only now, so that it finds the engine in the cache and need not download it.
    navigator.serviceWorker?.register("service.js").catch(console.warn);
    runner.warmUp();
    await server.start(downloaded);
    enable("format", true);
  })
  .catch((error) => {
    console.error(error);
    notify("loadFailed");
  })
  .finally(() => (byId("loading").hidden = true));
