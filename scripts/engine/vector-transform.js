// An `asc` transform that lets kernels read as formulas: it gives vectors arithmetic operators, and inlines the
// functions that take or return them, or whose comment ends in `@inline` (`tsc` rejects a decorator on a free function).
// Plain JavaScript, because a TypeScript loader in the compiler's process adds 15 s to each build.
import { NodeKind } from 'assemblyscript';

/** @import { ClassDeclaration, FunctionDeclaration, Parser } from 'assemblyscript' */

const BINARY = Object.entries({ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' }).map(
  ([sign, name]) =>
    `@inline @operator("${sign}") static ${name}(a: v128, b: v128): v128 { return f32x4.${name}(a, b); }`,
);
const ADDITIONS = `
  class Operators {
    ${BINARY.join('\n')}
    @inline @operator.prefix("-") static neg(a: v128): v128 { return f32x4.neg(a); }
  }
  @inline function inlined(): void {}`;

export default class VectorTransform {
  /** @param {Parser} parser */
  afterParse(parser) {
    parser.parseFile(ADDITIONS, '~lib/vector-operators.ts', false);
    const statementsOf = (/** @type {string} */ path) =>
      parser.sources.filter(({ internalPath }) => internalPath === path)[0].statements;
    const [operators, inlined] = /** @type {[ClassDeclaration, FunctionDeclaration]} */ (
      statementsOf('~lib/vector-operators').splice(0)
    );
    /** @type {ClassDeclaration} */ (statementsOf('~lib/vector')[0]).members.push(...operators.members);

    for (const statement of parser.sources.flatMap((source) => (source.isLibrary ? [] : source.statements))) {
      if (statement.kind !== NodeKind.FunctionDeclaration) continue;
      const declaration = /** @type {FunctionDeclaration} */ (statement);
      const { start, source } = declaration.range;
      const isAsked = /@inline\s*\*\/\s*(\/\/.*\s*)?$/.test(source.text.slice(Math.max(0, start - 60), start));
      if (isAsked || /\bVec\b/.test(declaration.signature.range.toString()))
        declaration.decorators = inlined.decorators;
    }
  }
}
