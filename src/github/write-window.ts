/**
 * After writing the comment, a job waits this long, reads it again, and restores its report if another
 * job has overwritten it. So an update is safe only if it ends within this time of the read that it is
 * based on. A slower one could overwrite a report after its job has made that last check.
 */
export const SETTLE_MS = 3000;

/** How many times in a row a slow read is repeated. After that, we write in spite of it. */
const MAX_REREADS = 2;

/** The comments were read too long ago, and must be read again. Nothing was written. */
export class StaleRead extends Error {}

/** A write has ended too late to be safe, or would have. */
export class LateWrite extends Error {}

/** Checks each write that could destroy another job's report against the time that `SETTLE_MS` allows. */
export class WriteWindow {
  /** After a late write, the comment warns that a failure may be missing, so further writes are not timed. */
  isLate = false;
  private readAt = 0;
  private rereads = 0;
  private readonly written = new Set<number>();

  /** Call it just before the comments are read. */
  open(): void {
    this.readAt = performance.now();
  }

  /** A write that fails may have landed all the same, so it is timed like one that succeeds. */
  async write(commentId: number, work: () => Promise<void>): Promise<void> {
    if (this.isLate) return work();
    // Half of the time is kept for the write itself.
    if (this.age > SETTLE_MS / 2 && this.rereads++ < MAX_REREADS) throw new StaleRead();
    this.throwIfLate();
    await work().finally(() => this.throwIfLate());
    // Deleting many duplicates takes several reads, even if no request is slow.
    if (!this.written.has(commentId)) this.rereads = 0;
    this.written.add(commentId);
  }

  private get age(): number {
    return performance.now() - this.readAt;
  }

  private throwIfLate(): void {
    if (this.age < SETTLE_MS) return;
    this.isLate = true;
    throw new LateWrite();
  }
}
