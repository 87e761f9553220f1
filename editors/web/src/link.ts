/** A program in a link's fragment, which a browser never sends to the host. */
import { languageOf, MOST_CHARACTERS, plainName, type Program } from "./program";

const VERSION = 1;
// Chat and mail programs cut longer links.
const LONGEST = 30_000;

/** Nothing if the program is too long. */
export async function fragmentOf({ name, text }: Program): Promise<string | undefined> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const code = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const fragment = `#${new URLSearchParams({ v: String(VERSION), name, code }).toString()}`;
  return fragment.length <= LONGEST ? fragment : undefined;
}

export async function programIn(fragment: string): Promise<Program | "newerLink" | "brokenLink"> {
  const fields = new URLSearchParams(fragment.slice(1));
  const [version, name] = [Number(fields.get("v")), plainName(fields.get("name") ?? "")];
  if (version > VERSION) return "newerLink";
  if (version !== VERSION || !languageOf(name)) return "brokenLink";
  try {
    return { name, text: await unpack(fields.get("code") ?? "") };
  } catch {
    return "brokenLink";
  }
}

async function unpack(code: string): Promise<string> {
  const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream("utf-8", { fatal: true }))
    .getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    // A short link can unpack to gigabytes.
    if (text.length > MOST_CHARACTERS) throw new RangeError("Too long");
  }
  return text;
}
