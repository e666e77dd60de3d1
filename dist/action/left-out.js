// Stands in for the modules of @actions/core that the action never calls, and for node:crypto.
// The toolkit wants that only for the delimiter of an output, and checks that the value lacks it.
const part = () => Math.random().toString(36).slice(2);

module.exports = new Proxy(
  { randomUUID: () => `${part()}-${part()}-${part()}` },
  {
    get: (own, name) =>
      own[name] ?? (name === '__esModule' ? undefined : require('node:crypto')[name]),
  },
);
