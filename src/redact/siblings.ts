import type { Json, JsonObject } from '../base/json.js';
import { isHarmless } from './value-kinds.js';
import { isSecretUnder } from './names.js';

type Test = (fields: JsonObject, value: Json) => boolean;

/** `{ name: 'DB_PASSWORD', value: … }` */
const isNamedSecret: Test = (fields, value) => {
  const name = fields.name ?? fields.key ?? fields.Name ?? fields.Key ?? fields.ParameterKey;
  // A measurement has a name and a value too, and a test's name may be a sentence about passwords.
  if (typeof name !== 'string' || typeof value !== 'string' || name.includes(' ')) return false;
  return fields.Type === 'SecureString' || isSecretUnder(name, value);
};

/** `{ user: 'ci', pass: … }` */
const isOfLogin: Test = (fields, value) =>
  (fields.user ?? fields.username) !== undefined && typeof value === 'string' && !isHarmless(value);

const isOfKubernetesSecret: Test = (fields) => fields.kind === 'Secret';

/** Keys whose value is secret if the keys beside them say so. */
export const BY_SIBLINGS: Record<string, Test> = {
  value: isNamedSecret,
  Value: isNamedSecret,
  ParameterValue: isNamedSecret,
  pass: isOfLogin,
  data: isOfKubernetesSecret,
  stringData: isOfKubernetesSecret,
};
