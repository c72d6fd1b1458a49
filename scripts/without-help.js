// A transform for functions.js. Excel loads that file before it can calculate, and takes its help from functions.json.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const ts = require("typescript");

const FOLDER = join(__dirname, "../src/functions/definitions");
const HELP = ["help", "summary", "example"];

const isText = (node) =>
  ts.isStringLiteralLike(node) ||
  ts.isTemplateExpression(node) ||
  (ts.isBinaryExpression(node) && isText(node.left) && isText(node.right));

/** By name, the functions that make a declaration from its help, and which of their parameters that is. */
function takingHelp() {
  const positions = new Map();
  const visit = (node) => {
    const position = ts.isFunctionLike(node) ? node.parameters.findIndex(({ name }) => name.text === "help") : -1;
    if (position >= 0) positions.set((node.name ?? node.parent.name).text, position);
    ts.forEachChild(node, visit);
  };
  for (const file of readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".ts")))
    visit(ts.createSourceFile(file, readFileSync(join(FOLDER, file), "utf8"), ts.ScriptTarget.Latest, true));
  return positions;
}

const TAKING_HELP = takingHelp();

/** Leaves out the help that the declarations have as text. */
const withoutHelp = (context) => (file) => {
  const { factory } = context;
  const visit = (node) => {
    if (ts.isPropertyAssignment(node) && HELP.includes(node.name.text) && isText(node.initializer)) return undefined;
    const position = ts.isCallExpression(node) ? TAKING_HELP.get(node.expression.text) : undefined;
    const help = position === undefined ? undefined : node.arguments[position];
    const visitChild = (child) => (child === help && isText(help) ? factory.createStringLiteral("") : visit(child));
    return ts.visitEachChild(node, visitChild, context);
  };
  return /functions[\\/]definitions[\\/]/.test(file.fileName) ? ts.visitNode(file, visit) : file;
};

module.exports = { withoutHelp };
