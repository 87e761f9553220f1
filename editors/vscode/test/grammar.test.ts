/** The grammars, read by the engine that VS Code uses. */
import { equal, ok } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../package.json";

const { grammars, languages } = manifest.contributes;
await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar(scope) {
    const path = grammars.find(({ scopeName }) => scopeName === scope)?.path;
    return Promise.resolve(path ? textmate.parseRawGrammar(readFileSync(path, "utf8"), path) : null);
  },
});

async function tokenize(language: string, source: string) {
  const scopeName = grammars.find((each) => each.language === language)?.scopeName;
  const grammar = await registry.loadGrammar(scopeName ?? "");
  ok(grammar);
  let state = textmate.INITIAL;
  const tokens = source.split(/\r?\n/).flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scope: scopes.at(-1),
    }));
  });
  return { tokens, depth: state.depth };
}

/** By language: a source, one whole token of it, and that token's scope. */
const CASES: Record<string, [string, string, string][]> = {
  bosscript: [
    ["ako (x) {} inače {}", "inače", "keyword.control"],
    ["ako (x) {} inace {}", "inace", "keyword.control"],
    ["ako(x) {}", "ako", "keyword.control"],
    ["var x = netačno;", "netačno", "constant.language"],
    ["var doček;", "doček", "variable.other.readwrite"],
    ["var $do;", "$do", "variable.other.readwrite"],
    ["var x2;", "x2", "variable.other.readwrite"],
    ["auto.model", "model", "variable.other.property"],
    ["@tip = 1;", "tip", "variable.other.property"],
    ["@tip = 1;", "@", "variable.language.this"],
    ["x = {korak: 1};", "korak", "variable.other.readwrite"],
    ["niz.dodaj(1);", "dodaj", "entity.name.function.member"],
    ["funkcija šetaj() {}", "šetaj", "entity.name.function"],
    ["model Mačka < Životinja {}", "Životinja", "entity.other.inherited-class"],
    ["osobina Glasan {", "osobina", "storage.type"],
    ["za svako (osobina od 1 do 2) {}", "osobina", "variable.other.readwrite"],
    ["#Glasan", "#Glasan", "entity.other.inherited-class"],
    ["tip Tačka {}", "tip", "storage.type"],
    ["ispis(tip(x));", "tip", "entity.name.function"],
    ["var x: logički;", "logički", "support.type"],
    ["var broj = 1;", "broj", "variable.other.readwrite"],
    ["x = y ?: broj;", "broj", "variable.other.readwrite"],
    ["x = 1_000.5e-3;", "1_000.5e-3", "constant.numeric"],
    ['"a\\"b"', '\\"', "constant.character.escape"],
    ['"prvi\n// ako\n"', "// ako", "string.quoted.double"],
    ['x; // "ako', '// "ako', "comment.line.double-slash"],
    ["/*\nako\n*/", "ako", "comment.block"],
    ["`ako`", "ako", "string.quoted.other.snippet"],
  ],
  slow: [
    ["case 1 { fallthrough }", "fallthrough", "keyword.control"],
    ["x as uint", "uint", "support.type"],
    ["var uint = 1", "uint", "variable.other.readwrite"],
    ["x = 12u", "12u", "constant.numeric"],
    ["x = 0xC0de", "0xC0de", "constant.numeric"],
    ["x = 7 // 2", "//", "keyword.operator"],
    ['"a\\"b"', '\\"', "constant.character.escape"],
    ['"open\nif x {}', "if", "keyword.control"],
    ['x # "if', '# "if', "comment.line.number-sign"],
  ],
  lolcode: [
    ["SUM OF SUM AN 1", "SUM OF", "keyword.operator.word"],
    ["SUM OF SUM AN 1", "SUM", "variable.other.readwrite"],
    ["IM OUTA YR a", "IM OUTA YR", "keyword.control"],
    ["VISIBLE -1.5", "-1.5", "constant.numeric"],
    ['"a:"b"', ':"', "constant.character.escape"],
    ["“:{pet} BTW”", ":{pet}", "variable.other.interpolated"],
    ['"open\nGTFO', "GTFO", "keyword.control"],
    ['x BTW "OIC', 'BTW "OIC', "comment.line"],
    ["OBTW\nOIC\nTLDR", "OIC", "comment.block"],
  ],
  ysharp: [
    ["foreach var x in a do end", "foreach", "keyword.control"],
    ["sealed class A {}", "sealed", "storage.modifier"],
    ["new Shape()", "Shape", "entity.name.type"],
    ["var n : int;", "int", "support.type"],
    ["r = 1..5;", "..", "keyword.operator"],
    ["x = 0x1F;", "0x1F", "constant.numeric"],
    ["c = '\"'; if x", "if", "keyword.control"],
    ['"a\nend"', "end", "string.quoted.double"],
    ["/*\nend\n*/", "end", "comment.block"],
  ],
};

for (const [language, cases] of Object.entries(CASES)) {
  test(`${language} has the right scopes`, async () => {
    for (const [source, text, scope] of cases) {
      const { tokens } = await tokenize(language, source);
      equal(tokens.find((token) => token.text === text)?.scope, `${scope}.${language}`, source);
    }
  });
}

for (const { id, extensions } of languages) {
  test(`no ${id} example ends inside a text or a comment`, async () => {
    const names = readdirSync("../../examples", { recursive: true, encoding: "utf8" });
    const examples = names.filter((name) => extensions.some((ending) => name.endsWith(ending)));
    ok(examples.length);
    for (const name of examples) {
      equal((await tokenize(id, readFileSync(`../../examples/${name}`, "utf8"))).depth, 1, name);
    }
  });
}
