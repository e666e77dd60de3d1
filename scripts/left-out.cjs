// Stands in for the modules of @actions/core that the action never calls, and for two of Node's.
// The toolkit wants os only for EOL. It wants crypto only for the delimiter of an output, and checks
// that the value lacks it. Whatever else a library asks of those two comes from Node.
const part = () => Math.random().toString(36).slice(2);
const own = {
  EOL: process.platform === 'win32' ? '\r\n' : '\n',
  randomUUID: () => `${part()}-${part()}-${part()}`,
};

module.exports = new Proxy(own, {
  get: (_, name) =>
    name === '__esModule'
      ? undefined
      : (own[name] ?? require('node:crypto')[name] ?? require('node:os')[name]),
});
