const FIRST_AFTER_MS = 1000;
const EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Counts files on one line of a terminal, once a run has taken a second. */
export class Progress {
  private due: number;
  private shown = false;

  constructor(
    private readonly terminal: { readonly isTTY?: boolean; write(text: string): unknown },
    private readonly now: () => number = Date.now,
  ) {
    this.due = now() + FIRST_AFTER_MS;
  }

  update(done: number, total: number): void {
    if (this.now() < this.due || !this.terminal.isTTY) return;
    this.due = this.now() + EVERY_MS;
    this.shown = true;
    this.terminal.write(`${CLEAR_LINE}${done} of ${total} files`);
  }

  clear(): void {
    if (this.shown) this.terminal.write(CLEAR_LINE);
    this.shown = false;
  }
}
