import Papa from 'papaparse';
import { quoted } from './names';

export interface Row {
  /** From 1. */
  line: number;
  cells: string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_SEARCH_ROWS = 200;
const MAX_CELLS = 4_000_000;
/** 1,234 and 1.234 are each a thousand times more in some countries than in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
/** A spreadsheet's errors, such as #N/A and #DIV/0!, start like comments but stand for lost values. */
const COMMENT = /^(\/\/|#(?!N\/[ADV]$|NV$|[\p{Lu}/0]+[!?]$))/u;

function eachRow(text: string, delimiter: string, visit: (row: Row) => void, preview = 0): void {
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    preview,
    // Fast mode would split the whole text into lines first.
    fastMode: false,
    step: ({ data }) => {
      const cells = data.map((cell) => cell.trim().replace(/^(["'])\s*(.*?)\s*\1$/, '$2'));
      if (cells.some((cell) => cell !== '')) visit({ line, cells });
      line += data.join('').split('\n').length;
    },
  });
}

/** A table as a spreadsheet or a person saved it: any delimiter, a title above the header, empty rows, comments. */
export class TypedTable {
  private readonly marks: Set<string>;

  private constructor(
    private readonly text: string,
    private readonly fileName: string,
    private readonly delimiter: string,
    readonly header: Row,
  ) {
    let cells = 0;
    for (let at = 0; at < text.length; at++) if (text[at] === delimiter || text[at] === '\n') cells++;
    if (cells > MAX_CELLS)
      throw new Error(`${fileName} is too large: a table may have up to ${MAX_CELLS / 1e6} million cells.`);
    this.marks = this.decimalMarks();
  }

  /** The header is the first row that scores highest, under the delimiter that lets it. None, if no score is above 0. */
  static find(text: string, fileName: string, score: (cells: string[]) => number): TypedTable | undefined {
    let best: { points: number; delimiter: string; row: Row } | undefined;
    for (const delimiter of DELIMITERS) {
      const consider = (row: Row): void => {
        const points = score(row.cells);
        if (points > (best?.points ?? 0)) best = { points, delimiter, row };
      };
      eachRow(text.slice(0, 2 ** 20), delimiter, consider, HEADER_SEARCH_ROWS);
    }
    return best && new TypedTable(text, fileName, best.delimiter, best.row);
  }

  /** Visits the rows below the header. What `visit` throws gains the file's name and the line. */
  forEach(visit: (cells: string[]) => void): void {
    this.eachBodyRow((row) =>
      this.atLine(row, () => {
        row.cells.forEach((cell) => this.checkUnambiguous(cell));
        visit(row.cells);
      }),
    );
  }

  atLine<T>({ line }: Row, work: () => T): T {
    try {
      return work();
    } catch (fault) {
      throw new Error(`${this.fileName}, line ${line}: ${(fault as Error).message}`, { cause: fault });
    }
  }

  private eachBodyRow(visit: (row: Row) => void): void {
    const heading = this.header.cells.join();
    eachRow(this.text, this.delimiter, (row) => {
      const isBody = row.line > this.header.line && !COMMENT.test(row.cells[0]) && row.cells.join() !== heading;
      if (isBody) visit(row);
    });
  }

  /** The decimal marks that the file uses beyond doubt. Failing any, commas between cells imply points. */
  private decimalMarks(): Set<string> {
    const marks = new Set<string>();
    this.eachBodyRow(({ cells }) => {
      for (const cell of cells) {
        const mark = /\d([.,])\d+$/.exec(cell)?.[1];
        if (mark && !AMBIGUOUS.test(cell) && !cell.includes(':')) marks.add(mark);
      }
    });
    return marks.size === 0 && this.delimiter === ',' ? new Set('.') : marks;
  }

  private checkUnambiguous(cell: string): void {
    const mark = AMBIGUOUS.exec(cell)?.[1];
    if (!mark || this.marks.size === 0 || this.marks.has(mark)) return;
    const [whole, fraction] = [cell.replace(mark, ''), cell.replace(mark, [...this.marks][0])];
    throw new Error(`${quoted(cell)} is ambiguous: write ${whole} or ${fraction}.`);
  }
}
