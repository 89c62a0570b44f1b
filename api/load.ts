import { Engine } from '../host/engine';
import { renderAll, Renderer } from '../host/renderer';
import type { Cymba, LiveOptions } from './cymba';

export async function loadWith(read: (url: URL) => Promise<Uint8Array<ArrayBuffer>>): Promise<Cymba> {
  // Bundlers recognise this form, and copy the two files along.
  const [module, builtInHrtf] = await Promise.all([
    read(new URL('../build/engine.wasm', import.meta.url)).then((bytes) => WebAssembly.compile(bytes)),
    read(new URL('../hrtf/built-in/kemar.pack', import.meta.url)),
  ]);
  const withHead = <Options extends LiveOptions>(options: Options): Options => ({
    ...options,
    packs: [builtInHrtf, ...(options.packs ?? [])],
  });
  return {
    render(input, options) {
      const renderer = new Renderer(module, withHead({ ...options, inputChannels: input.length }));
      return { channels: renderAll(renderer, input), notices: renderer.notices };
    },
    stream: (options) => new Renderer(module, withHead(options)),
    live: (options) => new Engine(module, withHead(options)),
  };
}
