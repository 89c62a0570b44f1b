// Where the VST3 headers come from.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../engine/compile';

const DEBIANS = '/usr/share/juce/modules/juce_audio_processors/format_types/VST3_SDK';
const FETCHED = join(ROOT, 'node_modules/.cache/cymba-vst3');
const REPOSITORY = 'https://github.com/steinbergmedia/vst3_pluginterfaces';
const RELEASE = { tag: 'v3.7.14_build_55', commit: 'dd77488d3dc329c484b5dfb47af9383356e4c0cc' };

function findSdk(): string | undefined {
  const places = process.env.VST3_SDK ? [process.env.VST3_SDK] : [DEBIANS, FETCHED];
  return places.find((folder) => existsSync(join(folder, 'pluginterfaces')));
}

/** The folder that holds `pluginterfaces`. */
export function sdkFolder(): string {
  const found = findSdk();
  if (found) return found;
  const named = process.env.VST3_SDK;
  throw new Error(
    named ? `VST3_SDK is ${named}, which has no pluginterfaces folder.` : 'There are no VST3 headers: run "npm start".',
  );
}

/** Clones Steinberg's headers, unless there are some already. Where it cannot, gives what the user can do. */
export function fetchSdk(): string | undefined {
  if (process.env.VST3_SDK || findSdk()) return undefined;
  console.log(`Fetching the VST3 headers from ${REPOSITORY}.`);
  mkdirSync(FETCHED, { recursive: true });
  const clone = mkdtempSync(join(FETCHED, 'partial-'));
  const git = (...words: string[]): string | undefined =>
    spawnSync('git', words, { cwd: clone, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).stdout?.trim();
  git('-c', 'advice.detachedHead=false', 'clone', '--quiet', '--depth=1', `--branch=${RELEASE.tag}`, REPOSITORY, '.');
  if (git('rev-parse', 'HEAD') === RELEASE.commit) return void renameSync(clone, join(FETCHED, 'pluginterfaces'));
  rmSync(clone, { recursive: true });
  return `set VST3_SDK to a folder that holds Steinberg's pluginterfaces (git could not fetch ${RELEASE.tag})`;
}
