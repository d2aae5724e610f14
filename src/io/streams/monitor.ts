/**
 * Where the two ends of a transfer report, and the one thing that it waits on. Racing promises instead would add a
 * reaction for every chunk to the long-lived ones, and so grow with the input.
 */
export class Monitor {
  /** The first failure, boxed since anything can be thrown. */
  failure: { readonly error: unknown } | undefined;
  #resume: (() => void) | undefined;

  /** Says that something has changed. The waiter looks for itself what it was. */
  readonly wake = (): void => {
    this.#resume?.();
    this.#resume = undefined;
  };

  readonly fail = (error: unknown): void => {
    this.failure ??= { error };
    this.wake();
  };

  check(): void {
    if (this.failure) throw this.failure.error;
  }

  /** Resolves at the next change, and at once after a failure. */
  changed(): Promise<void> {
    return new Promise((resolve) => {
      if (this.failure) resolve();
      else this.#resume = resolve;
    });
  }

  async until(condition: () => boolean): Promise<void> {
    while (!this.failure && !condition()) await this.changed();
    this.check();
  }
}
