import { causeKey } from '../cause/key.js';
import type { Cause } from '../event/event.js';

/** Equal for two causes that say the same about the same file. It leaves out the line, which moves between commits. */
export function keyOfCause({ text, source }: Cause): string {
  return `${source?.file ?? ''}\0${causeKey(text)}`;
}
