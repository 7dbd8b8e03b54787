"use strict";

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
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lilac") && restart()),
  );
  return restart();
}

/** @param {vscode.OutputChannel} outputChannel */
async function start(outputChannel) {
  const settings = vscode.workspace.getConfiguration("lilac");
  const command = settings.get("path", "lilac");
  const args = ["lsp", "--timeout", `${settings.get("timeout", 10)}s`];
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "lilac" }));
  const starting = new LanguageClient("lilac", "Lilac", { command, args }, { documentSelector, outputChannel });
  try {
    await starting.start();
    client = starting;
  } catch {
    void offerSettings(`"${command} lsp" did not start. Install lilac, or say where it is.`);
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
