/** Where the site is built, and a server for it that sends nothing but each file's type. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";

export const SITE = "../../dist/playground";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

export const readSite = (name: string): Promise<Uint8Array | string> => readFile(`${SITE}/${name}`);

/** On loopback only. Port 0 takes a free one. */
export async function serve(port: number, read = readSite): Promise<[Server, string]> {
  const server = createServer((request, response) => {
    const path = request.url?.split("?")[0] ?? "/";
    const name = path.endsWith("/") ? "index.html" : basename(path);
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    read(name).then(
      (body) => response.writeHead(200, { "Content-Type": type }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return [server, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`];
}
