/** Starts, restarts and stops the language client. */
import { type LogOutputChannel, type TextDocument, window, workspace } from "vscode";
import {
  DocumentDiagnosticRequest,
  type InitializeParams,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";
import { serverCommand } from "./launch";
import { automaticLocale } from "./locale";
import { NOT_STARTED, say, SHOW_LOG } from "./messages";

/** Tells the server what `auto` means here. The plain client would send the display language. */
class Client extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.locale = automaticLocale();
  }
}

export class Server {
  /** Every change waits for the one before it, so two servers never live at once. */
  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly bundled: string,
    private readonly log: LogOutputChannel,
    private readonly options: LanguageClientOptions,
  ) {}

  /** Tries once more if there is no server: Python may have been installed meanwhile. */
  ready(): Promise<LanguageClient | undefined> {
    return (this.client = this.client.then((client) =>
      client && client.state !== State.Stopped ? client : this.replace(client),
    ));
  }

  async restart(): Promise<void> {
    await (this.client = this.client.then((client) => this.replace(client)));
  }

  async stop(): Promise<void> {
    await (this.client = this.client.then((client) => this.end(client)));
  }

  async pullDiagnostics(document: TextDocument): Promise<void> {
    const feature = (await this.client)?.getFeature(DocumentDiagnosticRequest.method);
    feature?.getProvider(document)?.onDidChangeDiagnosticsEmitter.fire();
  }

  private async replace(old?: LanguageClient): Promise<LanguageClient | undefined> {
    await this.end(old);
    const executable = await serverCommand(this.bundled);
    if (!executable) return undefined;
    this.log.info(`Starting ${[executable.command, ...(executable.args ?? [])].join(" ")}`);
    const client = new Client("korak", "Korak", executable, {
      ...this.options,
      outputChannel: this.log,
      // A message that meets a restart would pop up as a stack trace. Crashes are still shown.
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: () => ({
        language: workspace.getConfiguration("korak").get("language"),
      }),
    });
    try {
      await client.start();
      this.log.info("The server is ready");
      return client;
    } catch (error) {
      this.log.error(String(error));
      void window.showErrorMessage(say(NOT_STARTED), say(SHOW_LOG)).then((chosen) => {
        if (chosen) this.log.show();
      });
      return this.end(client);
    }
  }

  private async end(client?: LanguageClient): Promise<undefined> {
    await client?.dispose().catch((error: unknown) => this.log.warn(String(error)));
    return undefined;
  }
}
