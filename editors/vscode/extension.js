"use strict";

const { execFile } = require("node:child_process");
const { promisify } = require("node:util");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** Starts and stops wait their turn, so that there is never more than one server. */
let turn = Promise.resolve();

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const output = vscode.window.createOutputChannel("Lilac");
  const restart = () => (turn = turn.then(stop).then(() => start(output)));
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("lilac.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lilac") && restart()),
  );
  return restart();
}

/** @param {vscode.OutputChannel} outputChannel */
async function start(outputChannel) {
  if (!vscode.workspace.isTrusted) {
    return; // on Windows, a command of the same name in the folder would be found first
  }
  const settings = vscode.workspace.getConfiguration("lilac");
  const command = settings.get("path", "lilac");
  try {
    await promisify(execFile)(command, ["--version"], { timeout: 10_000 });
  } catch {
    void offerSettings(`Can't run "${command}". Install lilac, or say where it is.`);
    return;
  }
  const args = ["lsp", "--timeout", `${settings.get("timeout", 10)}s`];
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "lilac" }));
  const starting = new LanguageClient("lilac", "Lilac", { command, args }, { documentSelector, outputChannel });
  try {
    await starting.start();
    client = starting;
  } catch {
    // The client has shown the error itself.
  }
}

/** @param {string} message */
async function offerSettings(message) {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "lilac.path");
  }
}

async function stop() {
  const stopping = client;
  client = undefined;
  await stopping?.dispose().catch(() => {}); // a server that has died can't be asked to stop
}

function deactivate() {
  return turn.then(stop);
}

module.exports = { activate, deactivate };
