import { packs } from '../session';
import { reasonOf } from '../state/notices';
import type { LoadedPack } from '../state/packs';
import { Signal } from '../state/signal';
import { runJob } from '../worker-job';

/** What the import worker finds in the loaded pack of one kind. It is asked only when a panel looks. */
export class Description<Facts> extends Signal {
  private pack?: LoadedPack;
  private answer: { facts?: Facts; failure?: string } = {};

  constructor(private readonly kind: string) {
    super();
  }

  /** Empty while there is no pack, and until the worker has answered. */
  get now(): { facts?: Facts; failure?: string } {
    if (packs.get(this.kind) !== this.pack) void this.describe(packs.get(this.kind));
    return this.answer;
  }

  private async describe(pack: LoadedPack | undefined): Promise<void> {
    [this.pack, this.answer] = [pack, {}];
    if (!pack) return;
    const answer = await packs
      .bytesOf(this.kind)
      .then((bytes) => runJob<Facts>('import-worker.js', this.kind, bytes))
      .then(
        (facts) => ({ facts }),
        (failure) => ({ failure: reasonOf(failure) }),
      );
    if (pack !== this.pack) return;
    this.answer = answer;
    this.changed();
  }
}
