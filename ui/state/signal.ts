/** State that displays can follow. */
export class Signal {
  private readonly followers = new Set<() => void>();

  /** Returns a function that stops following. */
  follow(onChange: () => void): () => void {
    this.followers.add(onChange);
    return () => this.followers.delete(onChange);
  }

  protected changed(): void {
    for (const onChange of this.followers) onChange();
  }
}
