// The least that any log printer does: read lines, parse them, print.
const { createReadStream, writeSync } = require('node:fs');

let rest = '';
createReadStream(process.argv[2], 'utf8').on('data', (chunk) => {
  const lines = (rest + chunk).split('\n');
  rest = lines.pop();
  let out = '';
  for (const line of lines) {
    const record = JSON.parse(line);
    out += `[${record.level}] ${record.name ?? record.logger} - ${record.msg}\n`;
  }
  writeSync(1, out);
});
