import { createScanner, getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { nameKey, quoted } from './names';

const MAX_DEPTH = 32;
const MAX_CHARACTERS = 4e6;

/** A JSON file as people type it: comments and trailing commas pass, and every fault names its line. */
export class TypedJson {
  readonly root: Node;

  constructor(
    private readonly text: string,
    private readonly fileName: string,
  ) {
    if (text.length > MAX_CHARACTERS) throw new Error(`${fileName} is too large: a JSON file may have up to 4 MB.`);
    this.checkDepth();
    const faults: ParseError[] = [];
    const root = parseTree(text, faults, { allowTrailingComma: true });
    if (!root || !/^(object|array)$/.test(root.type)) throw new Error(`${fileName} is not a JSON file.`);
    if (faults.length > 0) {
      if (faults[0].offset + faults[0].length >= text.trimEnd().length && !/[}\]]\s*$/.test(text)) {
        throw new Error(`${fileName} is cut short: it ends before its last bracket.`);
      }
      const words = printParseErrorCode(faults[0].error).replace(/\B[A-Z]/g, ' $&');
      throw this.fault(faults[0], `This is not JSON (${words.toLowerCase()}).`);
    }
    this.root = root;
  }

  /** The whole file as plain values. */
  get value(): unknown {
    return getNodeValue(this.root);
  }

  /** An object's keys, as typed, with their values. Two keys that differ only in spelling are a fault. */
  entries(object: Node): [string, Node][] {
    if (object.type !== 'object') throw this.fault(object, 'Names and values in { } are expected here.');
    const seen = new Set<string>();
    return object.children!.map(({ children }) => {
      const [key, value] = children!;
      if (seen.has(nameKey(key.value))) throw this.fault(key, `${quoted(key.value)} is given twice.`);
      seen.add(nameKey(key.value));
      return [key.value, value];
    });
  }

  fault(where: { offset: number }, sentence: string): Error {
    return new Error(`${this.fileName}, line ${this.text.slice(0, where.offset).split('\n').length}: ${sentence}`);
  }

  /** The parser recurses, so this comes first. */
  private checkDepth(): void {
    const scanner = createScanner(this.text, true);
    const open: string[] = [];
    while (scanner.getPosition() < this.text.length) {
      scanner.scan();
      const first = this.text[scanner.getTokenOffset()];
      if (first === '{' || first === '[') open.push(first === '{' ? '}' : ']');
      else if (first === open.at(-1)) open.pop();
      if (open.length > MAX_DEPTH) throw new Error(`${this.fileName} nests more than ${MAX_DEPTH} levels deep.`);
    }
  }
}
