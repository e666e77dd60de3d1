// Measures whole processes, side by side. `npm run bench -- start print` runs only those parts.
import { readdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { folder } from './environment.js';

type Parts = Record<string, () => void | Promise<void>>;

try {
  // Each function that a file in parts/ exports is a part.
  const parts: Parts = {};
  for (const file of readdirSync(new URL('parts', import.meta.url))) {
    Object.assign(parts, (await import(`./parts/${file}`)) as Parts);
  }
  console.log(
    `Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`,
  );
  const requested = process.argv.slice(2);
  for (const name of requested.length > 0 ? requested : Object.keys(parts)) {
    const part = parts[name];
    if (!part) throw new Error(`"${name}" is not a part. Use ${Object.keys(parts).join(', ')}.`);
    await part();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
