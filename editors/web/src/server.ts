/** The language server in its worker, and the editor's features that need it. */
import {
  formatKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  LSPClient,
  renameKeymap,
  signatureHelp,
} from "@codemirror/lsp-client";
import { keymap } from "@codemirror/view";
import DOMPurify from "dompurify";
import { notify, showNotice } from "./dom";
import { colours } from "./editor/colours";
import { completion } from "./editor/completion";
import type { Editor } from "./editor/editor";
import { endWorker, type Engine, startWorker } from "./engine";
import type { Problems } from "./problems";
import { locale } from "./words";

const MOST_RESTARTS = 3;
const TIMEOUT_MS = 120_000;
const ALLOWED_TAGS = ["p", "pre", "code", "br", "em", "strong", "ul", "ol", "li"];

export class Server {
  private client?: LSPClient;
  private restarts = 0;

  constructor(
    private readonly editor: Editor,
    private readonly problems: Problems,
  ) {}

  /** Resolves when the editor is connected. */
  start(engine: Engine): Promise<void> {
    return new Promise((resolve, reject) => {
      let receive: (json: string) => void = () => {};
      const transport = {
        send: (json: string) => worker.postMessage(json),
        subscribe: (handler: typeof receive) => (receive = handler),
        unsubscribe: () => {},
      };
      const worker = startWorker(
        { role: "server", engine },
        (json) => receive(json),
        (news) => {
          if ("ready" in news) {
            const client = (this.client = this.newClient().connect(transport));
            client.initializing.then(() => resolve(this.editor.connect(client)), reject);
            return;
          }
          endWorker(worker);
          reject(new Error(news.crash));
          if (this.client) this.restart(engine);
        },
      );
    });
  }

  translate(): void {
    const settings = { korak: { language: locale } };
    this.client?.notification("workspace/didChangeConfiguration", { settings });
  }

  private restart(engine: Engine): void {
    this.editor.connect((this.client = undefined));
    this.problems.clear();
    if (++this.restarts > MOST_RESTARTS) notify("checkerFailed");
    else this.start(engine).catch(() => notify("checkerFailed"));
  }

  private newClient(): LSPClient {
    return new LSPClient({
      initializationOptions: { language: locale },
      timeout: TIMEOUT_MS,
      sanitizeHTML: (html) => DOMPurify.sanitize(html, { ALLOWED_TAGS, ALLOWED_ATTR: [] }),
      notificationHandlers: {
        "window/showMessage": (_, { message }: { message: string }) => {
          showNotice(message);
          return true;
        },
      },
      extensions: [
        this.problems.clientExtension(),
        colours,
        completion,
        hoverTooltips(),
        signatureHelp(),
        keymap.of([...formatKeymap, ...renameKeymap, ...jumpToDefinitionKeymap]),
      ],
    });
  }
}
