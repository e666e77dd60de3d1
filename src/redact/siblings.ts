import type { Json, JsonObject } from '../base/json.js';
import { isTrivialOrVersion } from './value-kinds.js';
import { isSecretValue } from './names.js';

type SiblingRule = (fields: JsonObject, value: Json) => boolean;

/** `{ name: 'DB_PASSWORD', value: … }` */
const isNamedSecret: SiblingRule = (fields, value) => {
  const name = fields.name ?? fields.key ?? fields.Name ?? fields.Key ?? fields.ParameterKey;
  // Metrics have a name and a value too, and a test's name may be a sentence about passwords.
  if (typeof name !== 'string' || typeof value !== 'string' || name.includes(' ')) return false;
  return fields.Type === 'SecureString' || isSecretValue(name, value);
};

/** `{ user: 'ci', pass: … }` */
const isLoginPassword: SiblingRule = (fields, value) =>
  (fields.user ?? fields.username) !== undefined &&
  typeof value === 'string' &&
  !isTrivialOrVersion(value);

const isKubernetesSecretData: SiblingRule = (fields) => fields.kind === 'Secret';

/** Keys whose value is secret or not depending on the other keys of the object. */
export const SIBLING_RULES: Record<string, SiblingRule> = {
  value: isNamedSecret,
  Value: isNamedSecret,
  ParameterValue: isNamedSecret,
  pass: isLoginPassword,
  data: isKubernetesSecretData,
  stringData: isKubernetesSecretData,
};
