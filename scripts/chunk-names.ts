// ncc numbers its chunks and has no option for names, so they are named afterwards.
import { dirname, join, relative } from 'node:path';

interface Module {
  resource?: string;
  rootModule?: Module;
  size(): number;
}

interface Chunk {
  id: number;
  /** Set on a chunk that was split off from others. */
  chunkReason?: string;
  hasRuntime(): boolean;
  groupsIterable: Iterable<{ origins: { module?: Module; request: string }[] }>;
}

/** The part of webpack's compilation that is used here. */
export interface Compilation {
  chunks: Iterable<Chunk>;
  chunkGraph: { getChunkModules(chunk: Chunk): Module[] };
}

const LOADER = /return "" \+ chunkId \+ "\.index\.js";/;

/** The library, or the folder of src/, that a file belongs to. */
function packageOrFolder(file: string): string {
  const path = relative('.', file).replaceAll('\\', '/');
  return /^(?:.*node_modules\/(?:@[^/]+\/)?|src\/)([^/]+)/.exec(path)?.[1] ?? 'other';
}

/** `commands-report` for src/commands/report/index.ts. */
function chunkNameForFile(file: string): string {
  return relative('src', file)
    .replace(/(?:[/\\]index)?\.js$/, '')
    .replace(/[/\\]/g, '-');
}

/** A chunk is named after the module that `import()` asks for, or else after its largest module. */
function nameChunk(chunk: Chunk, { chunkGraph }: Compilation): string {
  const fileOf = (module?: Module): string => (module?.rootModule ?? module)?.resource ?? '';
  const origin = [...chunk.groupsIterable][0]?.origins[0];
  if (chunk.chunkReason || !origin) {
    const [largest] = chunkGraph.getChunkModules(chunk).toSorted((a, b) => b.size() - a.size());
    return `with-${packageOrFolder(fileOf(largest))}`;
  }
  const { request, module } = origin;
  return request.startsWith('.')
    ? chunkNameForFile(join(dirname(fileOf(module)), request))
    : request;
}

/** The new name of each numbered file. */
export function chunkNames(compilation: Compilation): Map<string, string> {
  const names = new Map<string, string>();
  for (const chunk of [...compilation.chunks].sort((a, b) => a.id - b.id)) {
    if (chunk.hasRuntime()) continue;
    const base = nameChunk(chunk, compilation);
    let name = `${base}.js`;
    for (let n = 2; [...names.values()].includes(name); n++) name = `${base}-${n}.js`;
    names.set(`${chunk.id}.index.js`, name);
  }
  return names;
}

/** Makes a bundle's loader ask for the chunks by their new names. */
export function withChunkNames(code: string, names: ReadonlyMap<string, string>): string {
  if (names.size === 0) return code;
  if (!LOADER.test(code)) {
    throw new Error("ncc's chunk loader has changed: see scripts/chunk-names.ts.");
  }
  const byId = Object.fromEntries([...names].map(([file, name]) => [parseInt(file), name]));
  return code.replace(LOADER, `return ${JSON.stringify(byId)}[chunkId];`);
}
