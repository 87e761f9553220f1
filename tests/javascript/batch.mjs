// Runs many modules in one process. Reads [{path, stdin}] and prints what each one printed.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";

const jobs = JSON.parse(fs.readFileSync(0, "utf8"));
const { readSync } = fs;
let input = [];
let printed = "";
console.log = console.warn = console.error = (text) => (printed += `${text}\n`);
fs.readSync = (file, buffer, ...rest) => {
  if (file !== 0) return readSync(file, buffer, ...rest);
  if (!input.length) return 0;
  buffer[0] = input.shift();
  return 1;
};
syncBuiltinESMExports();

const results = [];
for (const { path, stdin } of jobs) {
  [input, printed] = [[...Buffer.from(stdin)], ""];
  await import(pathToFileURL(path)).catch((error) => (printed += `uncaught ${error}\n`));
  results.push(printed);
}
process.stdout.write(JSON.stringify(results));
