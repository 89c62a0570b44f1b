import type { Bus, Deck, DeckNews } from './deck';
import type { Snapshot } from './snapshot';

type Method = { [Name in keyof Deck]: Deck[Name] extends (...given: never) => unknown ? Name : never }[keyof Deck];
type Answer = { call: number; result?: never; failure?: string };

/** Copying this much takes a fraction of one block's time. */
const PIECE_BYTES = 1 << 18;
/** The most that Web Audio promises. */
const MAX_OUTPUT_CHANNELS = 32;
/** The tape's fade, the engine's latency and the sound card's. */
const FADE_OUT_MS = 150;

/** The page's end of the worklet. It runs at the file's own rate, and the browser converts that for the sound card. */
export class Output {
  onNews: (news: DeckNews) => void = () => {};
  calls = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();

  private constructor(
    readonly context: AudioContext,
    private readonly port: MessagePort,
    readonly bus: Bus,
  ) {
    port.onmessage = ({ data }: MessageEvent<DeckNews | Answer>) => {
      if (!('call' in data)) return this.onNews(data);
      this.waiting.get(data.call)?.(data);
      this.waiting.delete(data.call);
    };
  }

  static async open(module: WebAssembly.Module, sampleRateHz: number, inputChannels: number): Promise<Output> {
    if (!isSecureContext) throw new Error('Browsers run an AudioWorklet only on localhost or over HTTPS.');
    const context = new AudioContext({ sampleRate: sampleRateHz });
    const outputChannels = Math.min(MAX_OUTPUT_CHANNELS, Math.max(2, context.destination.maxChannelCount));
    if (outputChannels > 2)
      Object.assign(context.destination, { channelCount: outputChannels, channelInterpretation: 'discrete' });
    await context.audioWorklet.addModule(new URL('worklet.js', import.meta.url));
    const bus = { sampleRateHz, inputChannels, outputChannels };
    const options = { numberOfInputs: 0, outputChannelCount: [outputChannels], processorOptions: { module, bus } };
    const node = new AudioWorkletNode(context, 'cymba', options);
    node.connect(context.destination);
    return new Output(context, node.port, bus);
  }

  /** Runs one of the deck's methods on the audio thread. Calls run in order. */
  call<Name extends Method>(method: Name, ...given: Parameters<Deck[Name]>): Promise<ReturnType<Deck[Name]>> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.calls, ({ result, failure }) =>
        failure ? reject(new Error(failure)) : resolve(result!),
      );
      this.port.postMessage({ method, given });
    });
  }

  /** Moves a started engine to the audio thread, where it waits for `switchEngine`. */
  async send({ memory, globals }: Snapshot): Promise<void> {
    await this.call('expectEngine', globals, memory.length);
    for (let offset = 0; offset < memory.length; offset += PIECE_BYTES) {
      await this.call('fillEngine', offset, memory.slice(offset, offset + PIECE_BYTES));
    }
  }

  close(): void {
    this.port.onmessage = null;
    void this.call('setTape', { isPlaying: false });
    setTimeout(() => this.context.close(), FADE_OUT_MS);
  }
}
