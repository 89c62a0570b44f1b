// A bundle as a zip, with what its user must be told and the licences that must go with it.

import { zipSync, type Zippable } from 'fflate';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../engine/compile';
import { VERSION } from '../plugin/build';
import { sdkFolder } from '../plugin/sdk';
import type { System } from '../plugin/target';

const UNIX = 3;

const TO_INSTALL: Record<System, string> = {
  linux: "Put Cymba.vst3 in ~/.vst3. The editor needs your system's WebKitGTK.",
  windows: "Put Cymba.vst3 in C:\\Program Files\\Common Files\\VST3. The editor needs Microsoft's WebView2 Runtime.",
  macos: `Put Cymba.vst3 in ~/Library/Audio/Plug-Ins/VST3. Apple has not notarised it, so after a download run:
  xattr -dr com.apple.quarantine ~/Library/Audio/Plug-Ins/VST3/Cymba.vst3`,
};

const UNDER_GPL = `This binary was built on VST3 headers from before version 3.8, which are used here under the GNU General
Public License, version 3 (https://www.gnu.org/licenses/gpl-3.0.html). So the binary as a whole falls under that
licence: whoever passes it on must also offer its source.`;

function readMe(system: System, isUnderGpl: boolean): string {
  const paragraphs = [
    `Cymba ${VERSION}, a VST3 plugin for ambisonic audio`,
    TO_INSTALL[system],
    "Cymba's own source is under the MIT licence.",
    ...(isUnderGpl ? [UNDER_GPL] : []),
    "The licences are in licences/, and those of the editor's libraries and font in Cymba.vst3/Contents/Resources/editor/.",
    'The built-in head is the KEMAR set of Bill Gardner and Keith Martin, copyright 1994 by the MIT Media Laboratory.',
    'VST is a trademark of Steinberg Media Technologies GmbH.',
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

export function archiveOf(bundle: string, system: System): Buffer {
  const sdkLicence = join(sdkFolder(), 'pluginterfaces/LICENSE.txt');
  const isUnderGpl = readFileSync(sdkLicence, 'utf8').includes('General Public License');
  const licences = {
    cymba: join(ROOT, 'LICENSE'),
    vst3: sdkLicence,
    ...(isUnderGpl && { 'gpl-3': '/usr/share/common-licenses/GPL-3' }),
    ...(system === 'windows' && { 'mingw-w64': '/usr/share/doc/mingw-w64-common/copyright' }),
  };

  const entries: Zippable = { 'README.txt': Buffer.from(readMe(system, isUnderGpl)) };
  for (const [name, path] of Object.entries(licences)) {
    if (existsSync(path)) entries[`licences/${name}.txt`] = readFileSync(path);
    else console.log(`This system has no ${path}: add the ${name} licence before you pass the zip on.`);
  }
  for (const name of readdirSync(bundle, { recursive: true, encoding: 'utf8' }).sort()) {
    const facts = statSync(join(bundle, name));
    if (!facts.isFile()) continue;
    // With its mode, or Linux's window program could not be started once it is unzipped.
    const options = { os: UNIX, attrs: facts.mode * 2 ** 16 };
    entries[`Cymba.vst3/${name.replaceAll('\\', '/')}`] = [readFileSync(join(bundle, name)), options];
  }
  return Buffer.from(zipSync(entries));
}
