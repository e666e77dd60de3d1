// Parses each diagram of a JSON array on stdin with Mermaid itself, and prints the names of its tasks.
import { readFileSync } from 'node:fs';
import { JSDOM } from 'jsdom';

globalThis.window = new JSDOM().window;
globalThis.document = globalThis.window.document;
const { default: mermaid } = await import('mermaid');

const tasks = [];
for (const text of JSON.parse(readFileSync(0, 'utf8'))) {
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  tasks.push(
    db.getTasks().map(({ task, startTime, endTime }) => [task.trim(), endTime - startTime]),
  );
}
console.log(JSON.stringify(tasks));
