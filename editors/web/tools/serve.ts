import { serve } from "./site";

const port = Number(process.argv[2]);
try {
  const [, address] = await serve(port);
  console.log(`Korak is at ${address} (Ctrl-C ends this)`);
} catch (error) {
  console.error(`${String(error)}\nName another port, as in: make playground PORT=${port + 1}`);
  process.exitCode = 1;
}
