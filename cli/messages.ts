/** One line on stderr. File names and their contents are users' text, so control characters are taken out. */
export function say(sentence: string): void {
  process.stderr.write(`${sentence.trim().replace(/\p{Cc}+/gu, ' ')}\n`);
}

export function sayNotice(sentence: string): void {
  say(`Note: ${sentence}`);
}

export function sentenceOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
