// Each import option of an HRTF is a flag, `--hrtf-NAME`.

import { type Command, Option, type OptionValues } from 'commander';
import { IMPORT_OPTIONS, type ImportSwitches } from '../hrtf/options';

const SWITCHES = IMPORT_OPTIONS.map(({ key, name, help }) => ({ key, option: new Option(`--hrtf-${name}`, help) }));

export function addHrtfSwitches(command: Command): void {
  for (const { option } of SWITCHES) command.addOption(option);
}

/** Those that are on. */
export function hrtfSwitches(flags: OptionValues): ImportSwitches {
  return Object.fromEntries(
    SWITCHES.filter(({ option }) => flags[option.attributeName()]).map(({ key }) => [key, true]),
  );
}
