import type { Command } from 'commander';
import { isAudio } from '../../audio-files/open';
import { withSource } from '../files/input';
import { print, say, sentenceOf } from '../messages';

/** A label and its text. One with no text is left out. */
export type Fact = [label: string, text: string | false | undefined];

function factsOf(path: string): Promise<Fact[]> {
  return withSource(path, async (source) => {
    if (source.size === 0 || (await isAudio(source))) return (await import('./audio-facts')).audioFacts(source);
    if (/\.(json|ambdec|csv|tsv|config)$/i.test(path)) return (await import('./layout-facts')).layoutFacts(source);
    return (await import('./hrtf-facts')).hrtfFacts(source);
  });
}

async function describe(paths: string[]): Promise<void> {
  for (const path of paths) {
    try {
      const facts = await factsOf(path);
      print(path);
      for (const [label, text] of facts) if (text) print(`  ${label.padEnd(12)}${text}`);
    } catch (failure) {
      say(sentenceOf(failure));
      process.exitCode = 1;
    }
  }
}

export function register(program: Command): void {
  program
    .command('info')
    .description(
      "Say what a file is: a recording's order, likely convention and length, an HRTF's coverage, or a layout.",
    )
    .argument('<files...>')
    .action(describe);
}
