import { type Bus, Deck } from './deck';

declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: unknown): void;

class Processor extends AudioWorkletProcessor {
  private readonly deck: Deck;

  constructor({ processorOptions: { module, bus } }: { processorOptions: { module: WebAssembly.Module; bus: Bus } }) {
    super();
    this.deck = new Deck(module, bus, (news) => this.port.postMessage(news));
    this.port.onmessage = ({ data: { method, given } }) => {
      const call = ++this.deck.calls;
      try {
        this.port.postMessage({ call, result: Reflect.apply(Reflect.get(this.deck, method), this.deck, given) });
      } catch (failure) {
        this.port.postMessage({ call, failure: String(failure) });
      }
    };
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.deck.process(outputs[0]);
    return true;
  }
}

registerProcessor('cymba', Processor);
