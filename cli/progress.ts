import cliProgress from 'cli-progress';

/** A bar on stderr where that is a terminal, and nothing where it is not. */
export class Progress {
  private readonly bar = new cliProgress.SingleBar(
    // Line wrapping is left alone, so that Ctrl-C leaves the terminal as it was.
    { format: '{bar} {percentage}%  {eta_formatted} left', barsize: 30, clearOnComplete: true, linewrap: true },
    cliProgress.Presets.shades_classic,
  );
  private readonly shares = new Map<object, number>();

  constructor(fileCount: number) {
    this.bar.start(fileCount, 0);
  }

  update(job: object, share: number): void {
    this.bar.increment(share - (this.shares.get(job) ?? 0));
    this.shares.set(job, share);
  }

  /** Clears the bar's line for `write`. The next update draws it again. */
  interrupt(write: () => void): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    write();
  }

  stop(): void {
    this.bar.stop();
  }
}
