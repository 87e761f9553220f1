import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { keysOf, Line } from "../src/line";
import { colouredReport, harmless, lastLines } from "../src/output";

function typed(data: string): Line {
  const line = new Line();
  for (const key of keysOf(data)) line.press(key);
  return line;
}

test("only tabs and line ends reach the terminal as controls", () => {
  equal(harmless("\x1b]0;č\x07\t\x9b2J\0\r\n"), "<U+001B>]0;č<U+0007>\t<U+009B>2J<U+0000>\r\n");
  const report = colouredReport("error[x]: \x1b[2J");
  equal(report, "\x1b[1;31merror[x]:\x1b[0m\x1b[1m <U+001B>[2J\x1b[0m");
});

test("a flood keeps its last lines, and less is kept whole", () => {
  equal(lastLines("1\n2\n3\n4\n5", 2), "\n3\n4\n5");
  equal(lastLines("\n\n1", 5), "\n\n1");
});

test("a line is edited by whole letters", () => {
  equal(typed("ac\u030c😋\x7f\x7f").text, "a");
  equal(typed("bd\x1b[Dc\x1b[Ha\x1bOFe").text, "abcde");
  equal(typed("abc\x01\x1b[C\x1b[3~").text, "ac");
  equal(typed("jedan dva \x17").text, "jedan ");
  equal(typed("\x7f\x1b[D\x1b[3~\x1b[A\x1b[15;5~\x02").text, "");
});

test("erasing a line steps over each of its cells", () => {
  equal(typed("c\u030c😋").erase(), "\b\b\b\x1b[J");
});

test("a pasted CRLF is one key", () => {
  deepEqual(keysOf("a\r\nb"), ["a", "\r\n", "b"]);
});
