// The least that any printer of a text log does: read lines, cut them by one known layout, print.
const { createReadStream, writeSync } = require('node:fs');

const LAYOUT = /^(\S+ \S+) \[([^\]]+)\] (\w+) +(\S+) - (.*)$/;

let rest = '';
createReadStream(process.argv[2], 'utf8').on('data', (chunk) => {
  const lines = (rest + chunk).split('\n');
  rest = lines.pop();
  let out = '';
  for (const line of lines) {
    const parts = LAYOUT.exec(line);
    out += parts ? `[${parts[3]}] ${parts[4]} - ${parts[5]}\n` : `${line}\n`;
  }
  writeSync(1, out);
});
