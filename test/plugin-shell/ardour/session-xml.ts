// What Ardour's Lua cannot do: put a file on a track, or hand a plugin its state.

function int64(value: number) {
  return Buffer.from(BigInt64Array.of(BigInt(value)).buffer);
}

/** Ardour keeps a plugin's state as a .vstpreset: a header that names the class, the state, and a list of chunks. */
function withState(preset: Buffer, state: Buffer) {
  const list = [Buffer.from('List\x01\0\0\0Comp'), int64(48), int64(state.length)];
  return Buffer.concat([preset.subarray(0, 40), int64(48 + state.length), state, ...list]);
}

const chunkOf = (track: string) => new RegExp(`(<Route [^>]*name="${track}"[^]*?<chunk>)([^<]*)`);

export function pluginState(xml: string, track: string) {
  const preset = Buffer.from(chunkOf(track).exec(xml)![2], 'base64');
  return preset.subarray(48, Number(preset.readBigInt64LE(40)));
}

export function setPluginState(xml: string, track: string, state: Buffer) {
  return xml.replace(
    chunkOf(track),
    (_, before, old) => before + withState(Buffer.from(old, 'base64'), state).toString('base64'),
  );
}

let nextId = 1_000_000;

export function addRegion(xml: string, track: string, { path, channels, frames, startFrame, sampleRateHz }) {
  // Ardour counts time in ticks of this clock.
  const ticks = (count) => `a${(count * 282_240_000) / sampleRateHz}`;
  const ids = Array.from({ length: channels }, () => nextId++);
  const sources = ids.map(
    (id, channel) => `<Source name="${path}" origin="${path}" type="audio" flags="" id="${id}" channel="${channel}"/>`,
  );
  const region = `<Region name="${track}" id="${nextId++}" type="audio" channels="${channels}" start="a0"
    length="${ticks(frames)}@${ticks(startFrame)}" fade-in-active="0" fade-out-active="0" opaque="1"
    ${ids.map((id, channel) => `source-${channel}="${id}" master-source-${channel}="${id}"`).join(' ')}/>`;
  return xml
    .replace('<Sources/>', '<Sources></Sources>')
    .replace('<Sources>', `$&${sources.join('')}`)
    .replace(new RegExp(`(<Playlist [^>]*name="${track}\\b[^>]*)/>`), `$1>${region}</Playlist>`);
}
