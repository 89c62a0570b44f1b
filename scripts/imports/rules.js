// Which folder may import which. Plain JavaScript, because loading the TypeScript compiler under tsx is slow.

import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

const LIBRARIES = ['dsp-ts', 'hrtf', 'presets', 'host', 'audio-files'];

/** Scripts and tests may import anything. @type {Record<string, string[]>} */
export const MAY_IMPORT = {
  'dsp-ts': [],
  hrtf: ['dsp-ts'],
  host: ['dsp-ts'],
  'audio-files': ['dsp-ts'],
  presets: ['dsp-ts', 'hrtf', 'audio-files'],
  api: LIBRARIES,
  assess: LIBRARIES,
  demo: ['hrtf', 'assess'],
  ui: [...LIBRARIES, 'assess', 'demo'],
  cli: [...LIBRARIES, 'assess', 'demo'],
};
const MAY_USE_NODE = /^(cli\/|api\/node\.ts$)/;
const NODE_GLOBALS = ['process', 'Buffer'];

/** The engine's other files need AssemblyScript's built-ins, and would fail only when they ran. @param {string} path */
function isPlainTypeScript(path) {
  if (/(parameters|^dsp-ts\/parameters\/table)$/.test(path)) return true;
  return existsSync(`${path}.ts`) && /plain TypeScript/.test(readFileSync(`${path}.ts`, 'utf8'));
}

/** @param {string} file @param {string} specifier @param {boolean} isTypeOnly */
function importFault(file, specifier, isTypeOnly) {
  const [folder] = file.split('/');
  if (!specifier.startsWith('.')) {
    if (folder === 'dsp-ts') return 'dsp-ts may import no package';
    return isBuiltin(specifier) && !MAY_USE_NODE.test(file) ? `${folder} must run without Node` : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  const [targetFolder] = target.split('/');
  if (targetFolder === folder) return undefined;
  if (!MAY_IMPORT[folder].includes(targetFolder)) return `${folder} may not import ${targetFolder}`;
  const isEngineCode = targetFolder === 'dsp-ts' && !isTypeOnly && !isPlainTypeScript(target);
  return isEngineCode ? 'that file does not say that it is plain TypeScript' : undefined;
}

/** @param {ts.Node} node @returns {[ts.Node | undefined, boolean]} What it imports, and whether only as a type. */
function importOf(node) {
  if (ts.isImportDeclaration(node)) return [node.moduleSpecifier, node.importClause?.isTypeOnly ?? false];
  if (ts.isExportDeclaration(node)) return [node.moduleSpecifier, node.isTypeOnly];
  const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return [isDynamic ? node.arguments[0] : undefined, false];
}

/** One line for each breach in a file. @param {string} file From the root. @param {string} text */
export function importFaults(file, text) {
  /** @type {string[]} */
  const faults = [];
  /** @param {ts.Node} node */
  function visit(node) {
    const [specifier, isTypeOnly] = importOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) {
      const fault = importFault(file, specifier.text, isTypeOnly);
      if (fault) faults.push(`${file} imports ${specifier.text}: ${fault}.`);
    }
    const owner = ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression) ? node.expression.text : '';
    if (NODE_GLOBALS.includes(owner) && !MAY_USE_NODE.test(file)) faults.push(`${file} uses Node's ${owner}.`);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return faults;
}
