import { LitElement } from 'lit';
import type { Signal } from './state/signal';

/** An element that renders again whenever one of the signals that it `follows` changes. */
export class Follower extends LitElement {
  protected follows: Signal[] = [];
  private stops: (() => void)[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.stops = this.follows.map((signal) => signal.follow(() => this.onSignal()));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const stop of this.stops) stop();
  }

  protected onSignal(): void {
    this.requestUpdate();
  }
}
