// An interruption stops the work from outside. It travels as the `reason` of an AbortSignal, which
// is named `interrupt` throughout.
import type { Host } from '../system/host.js';
import { STOP_SIGNALS } from '../system/signals.js';
import { watchShell } from './shell-watch.js';

export type Interruption = NodeJS.Signals | 'shell-died';

export function listenForInterruption(host: Host): {
  interrupt: AbortSignal;
  stopListening: () => void;
} {
  const controller = new AbortController();
  const abortWith = (cause: Interruption) => () => controller.abort(cause);
  const removers = [
    ...STOP_SIGNALS.map((signal) => host.onSignal(signal, abortWith(signal))),
    watchShell(host, abortWith('shell-died')),
  ];
  return {
    interrupt: controller.signal,
    stopListening: () => removers.forEach((remove) => remove()),
  };
}

/** Also reports an earlier interruption. Returns the function that stops listening. */
export function onInterrupt(
  interrupt: AbortSignal,
  listener: (cause: Interruption) => void,
): () => void {
  const notify = (): void => listener(interrupt.reason as Interruption);
  if (interrupt.aborted) queueMicrotask(notify);
  interrupt.addEventListener('abort', notify);
  return () => interrupt.removeEventListener('abort', notify);
}

/** The signal that passes an interruption on to the command. */
export function signalToForward(cause: Interruption): NodeJS.Signals {
  return cause === 'shell-died' ? 'SIGTERM' : cause;
}
