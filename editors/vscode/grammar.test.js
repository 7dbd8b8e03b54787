"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

/** Loads the grammar into the engine that VS Code uses. */
async function load() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const path = `${__dirname}/lilac.tmLanguage.json`;
  const grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(path, "utf8"), path),
  }).loadGrammar("source.lilac");
  assert.ok(grammar);
  return grammar;
}

test("words get their scopes", async () => {
  const grammar = await load();
  for (const [line, word, scope] of [
    ["program größe'(random X: [n]bool)", "größe'", "entity.name.function"],
    ["program p(random X: [n]bool)", "bool", "support.type"],
    ["ensures 𝔼[X] ≤ 1", "𝔼", "support.function.quantity"],
    ["ensures own X /\\ Y // own", "/\\", "keyword.operator"],
    ["ensures own X /\\ Y // own", "// own", "comment.line.double-slash"],
    ["for i in 1..n", "1", "constant.numeric"],
    ["X1 <- flip(1e-3)", "X1", "variable.other"],
    ["X1 <- flip(1e-3)", "flip", "support.function.distribution"],
    ["X1 <- flip(1e-3)", "1e-3", "constant.numeric"],
    ["owner = `if`", "owner", "variable.other"],
    ["owner = `if`", "`if`", "variable.other.quoted"],
    ['L = "a//b"', "a//b", "string.quoted.double"],
  ]) {
    const token = grammar.tokenizeLine(line, null).tokens.find((t) => line.slice(t.startIndex, t.endIndex) === word);
    assert.equal(token?.scopes.at(-1), `${scope}.lilac`, `${word} in ${line}`);
  }
});
