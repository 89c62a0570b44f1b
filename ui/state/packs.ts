import type { Bridge } from '../bridge/bridge';
import { type Bytes, fromUtf8, joined, objectFrom, toUtf8 } from '../bridge/bytes';
import { PackOrigin, ToPage, ToShell } from '../bridge/protocol';
import { Signal } from './signal';

export interface LoadedPack {
  name: string;
  isBuiltIn: boolean;
  /** From a user's file or a stranger's project: check each field's type, and show it as text. */
  meta: Record<string, unknown>;
}

const KIND_BYTES = 4;

/** The packs that the shell holds. It answers one request at a time, so they queue here. */
export class Packs extends Signal {
  private readonly loaded = new Map<string, LoadedPack>();
  private readonly fetched = new WeakMap<LoadedPack, Promise<Bytes>>();
  private pieces: Bytes[] = [];
  private answer?: { resolve(bytes: Bytes): void; reject(refusal: Error): void };
  private lastRequest: Promise<unknown> = Promise.resolve();

  constructor(private readonly bridge: Bridge) {
    super();
    bridge.on(ToPage.Loaded, (data) => this.noteLoaded(data));
    bridge.on(ToPage.Piece, (data) => this.answer && this.pieces.push(data));
    bridge.on(ToPage.Fetched, () => this.answer?.resolve(joined(this.pieces)));
    bridge.on(ToPage.Accepted, (data) => this.answer?.resolve(data));
    bridge.on(ToPage.Refused, (data) => this.answer?.reject(new Error(fromUtf8(data))));
  }

  /** A new object each time that the pack changes, so it can key a cache. */
  get(kind: string): LoadedPack | undefined {
    return this.loaded.get(kind);
  }

  /** Resolves once the pack plays. Rejects with the engine's reason. */
  async load(pack: Uint8Array): Promise<void> {
    await this.request(() => this.bridge.upload(pack, ToShell.LoadPack));
  }

  async remove(kind: string): Promise<void> {
    await this.request(() => this.bridge.send(ToShell.RemovePack, toUtf8(kind)));
  }

  /** The whole pack in use, fetched once. */
  async bytesOf(kind: string): Promise<Bytes | undefined> {
    const pack = this.get(kind);
    if (!pack) return undefined;
    const bytes = this.fetched.get(pack) ?? this.request(() => this.bridge.send(ToShell.FetchPack, toUtf8(kind)));
    this.fetched.set(pack, bytes);
    return bytes;
  }

  /** The pack that Cymba comes with, whether or not it is in use. Empty if the kind has none. */
  builtInBytesOf(kind: string): Promise<Bytes> {
    return this.request(() => this.bridge.send(ToShell.FetchPack, toUtf8(kind), 1));
  }

  private request(ask: () => void): Promise<Bytes> {
    const request = this.lastRequest.then(
      () =>
        new Promise<Bytes>((resolve, reject) => {
          this.answer = { resolve, reject };
          ask();
        }),
    );
    const forget = (): void => void ([this.answer, this.pieces] = [undefined, []]);
    this.lastRequest = request.then(forget, forget);
    return request;
  }

  private noteLoaded(data: Bytes): void {
    if (data.length <= KIND_BYTES) return;
    const [kind, origin] = [fromUtf8(data.subarray(0, KIND_BYTES)), data[KIND_BYTES]];
    const meta = objectFrom(data.subarray(KIND_BYTES + 1));
    const name = typeof meta.name === 'string' && meta.name ? meta.name : 'Unnamed';
    if (origin === PackOrigin.None) this.loaded.delete(kind);
    else this.loaded.set(kind, { name, isBuiltIn: origin === PackOrigin.BuiltIn, meta });
    this.changed();
  }
}
