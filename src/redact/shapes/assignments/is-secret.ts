// Decides whether the value after a secret's name is a secret. Prose and source code use such names
// too.
import { isTrivialOrVersion } from '../../value-kinds.js';
import { isSecretValue, classifyName, type Secrecy } from '../../names.js';
import { isPath, looksRandom } from '../../random.js';
import type { Assignment } from './values.js';
import { isCode, isOrdinaryWord, isPlaceholder } from '../non-secrets.js';
import { isOnOwnLine, isPassword, isVariable } from './left-side.js';

/** A parser's error, such as `Unexpected token: name1`. */
const PARSER_ERROR = /\b(?:(?:un)?expected|illegal|unrecogni[sz]ed|near|at) $/i;
/** `npm config set NAME value`, or a Dockerfile's `ENV NAME value`. */
const SETTING = /\b(?:config(?:ure)?(?: set)?(?: --?[\w-]+){0,4}|setx|setenv|ENV) ["']?\S*$/;
/** Flags that take no value: --no-password, --ask-pass, --password-from-env. */
const SWITCH =
  /^--?(?:no|ask|with|use|skip|prompt|show|generate|list|export|delete)-|-(?:from|to)-/;
const ANOTHER_FLAG = /^--?[A-Za-z][a-z-]*(?:=|$)/;
/** A placeholder in a help text. */
const METAVARIABLE = /^(?:FILE|PATH|STRING|VALUE|NAME|ARG|[A-Z]+(?:_[A-Z]+)+)\W?$/;
/** [optional], (a remark), <blank>, $variable or dir/file.txt */
const NOT_AN_ARGUMENT = /^[[(<]|^\$\w+$|^[\w./~-]*\/[\w.-]+\.[a-z]{2,5}$/;
/** An authorization scheme without credentials, or with a placeholder for them. */
const BARE_SCHEME = /^(?:basic|bearer|token) ?(?:%s|\{\w*\}|\$\{?\w+\}?)?$/i;
/** The modes of `fetch`. */
const CREDENTIALS_MODE = /^(?:include|omit|same-origin)$/;
/** A URL, the next part of a wrapped error, a duration, a percentage, or namespace/name. */
const PART_OF_MESSAGE =
  /^https?:\/\/|^[\w./-]+:$|^\d+(?:\.\d+)?(?:m?s|%)$|^[a-z][a-z-]+\/[a-z]+[a-z\d-]*$/;
/** A literal, a regular expression, a grammar, a path under a variable, or a name with dots. */
const EXPRESSION = /^[{[(]|^\/\^|^1\*|^\$\w+\/|^[A-Za-z_]+(?:\.[A-Za-z_]+)+$/;
/** A bit flag, a colour or a route, as in a table of constants whose names mention tokens. */
const CONSTANT = /^(?:-?0x[\dA-Fa-f]{1,8}|#[\dA-Fa-f]{6}|[A-Z]{3,6} \/.*)$/;
/** X-Api-Key or PRIVATE-TOKEN */
const HEADER = /^[Xx]-|^[A-Z][A-Za-z]*(?:-[A-Z][A-Za-z]*)+$/;

export function isSecretAssignment(found: Assignment, secrecy: Secrecy): boolean {
  if (isNeverSecret(found)) return false;
  const { name, form, before, value, delimited } = found;
  if (form === 'space' || form === 'mention' || form === 'comma') {
    if (!isFlag(found)) return isSecretInSentence(found, secrecy);
  }
  if (secrecy === 'if random') return isSecretValue(name, value, secrecy);
  if (isFlag(found) && form !== 'colon' && form !== 'spaced') return isFlagValue(found);
  switch (form) {
    case 'element':
      return !value.includes(' ') || isPassword(name) || looksRandom(value.split(/\s/, 1)[0] ?? '');
    case 'sibling':
      return true;
    case 'tight':
      return delimited || !isVariableReference(found);
    case 'label':
      return isSecretAfterLabel(found);
    default:
      // In `/oauth/token: …` the name ends a path.
      if (before.endsWith('/')) return isPassword(name) ? /\d/.test(value) : looksRandom(value);
      // A lexer's token may be quoted too.
      if (delimited && (/["']/.test(found.sign) || !/^[Tt]oken$/.test(name))) return true;
      return looksSecret(found);
  }
}

function isNeverSecret(found: Assignment): boolean {
  const { name, form, before, sign, value, delimited, after } = found;
  if (isTrivialOrVersion(value) || isPlaceholder(value)) return true;
  // A secret may contain brackets and dots. Do not take it for code if it is assigned to an
  // environment variable or looks random.
  const isCertain = isVariable(found)
    ? form === 'tight' || (form === 'colon' && isPassword(name))
    : /pass|pwd|secret/i.test(name) && looksRandom(value);
  if (!delimited && !isCertain && isCode(value, after)) return true;
  if (!delimited && value === name && sign.includes(']')) return true;
  if (form !== 'tight' && CONSTANT.test(value) && !/^pass/i.test(name)) return true;
  if (isPath(value) && /credentials|key|pwd/i.test(name)) return true;
  if (/^token$/i.test(name) && form !== 'tight' && PARSER_ERROR.test(before.slice(-16))) {
    return true;
  }
  if (/credentials$/i.test(name) && CREDENTIALS_MODE.test(value)) return true;
  if (/auth/i.test(name) && BARE_SCHEME.test(value)) return true;
  // Headers have a rule of their own, which keeps the scheme.
  if (/authorization$/i.test(name) && !delimited && /^ \S/.test(after)) return true;
  // The value is the name of the variable that holds the secret.
  return form !== 'tight' && /^[A-Z]+(?:_[A-Z]+)+$/.test(value) && classifyName(value) === 'secret';
}

/** --token, -Password, or /Password: on Windows. */
function isFlag({ name, form, before }: Assignment): boolean {
  if (form === 'label' && / \/$/.test(before)) return true;
  return (
    /^--?[A-Za-z]/.test(name) && (form === 'comma' ? /["']/ : /^$|[\s"'[(]/).test(before.slice(-1))
  );
}

/** Whether the word after a flag is its value, and not more of a sentence or a help text. */
function isFlagValue({ name, form, before, sign, value, delimited, after }: Assignment): boolean {
  if (value.startsWith('id=')) return false;
  const repeatsName = name.toLowerCase().includes(value.toLowerCase());
  if (form === 'tight' || form === 'label') {
    return (
      delimited ||
      !(/^(?:FILE|PATH|STRING)$/.test(value) || (repeatsName && /^[A-Z]+$/.test(value)))
    );
  }
  if (SWITCH.test(name) || ANOTHER_FLAG.test(value)) return false;
  // In a help text, a wide gap comes before the flag's description.
  if (form === 'mention') return /^ +$/.test(sign) && /\d/.test(value) && value.length >= 6;
  // A line of `set -x` is a command, never prose.
  if ((delimited && form !== 'comma') || /^\+{1,9} /.test(before)) return true;
  if (looksRandom(value)) return true;
  if (NOT_AN_ARGUMENT.test(value)) return false;
  if (repeatsName || isOrdinaryWord(value) || METAVARIABLE.test(value)) return false;
  if (!/^[A-Za-z][a-z]*\W?$/.test(value)) return true;
  return value.length >= 6 && (isPassword(name) || /^(?:["']|$| -)/.test(after));
}

/**
 * With no `=` or `:` after the name, the value itself must look secret: `using token 3f9a1c7e…`.
 */
function isSecretInSentence(found: Assignment, secrecy: Secrecy): boolean {
  const { name, form, before, sign, value, after } = found;
  if (form === 'space' && SETTING.test(before)) {
    return secrecy === 'secret' ? looksSecret(found) : isSecretValue(name, value, secrecy);
  }
  if (form === 'comma' && !HEADER.test(name) && !/[([{]["']$/.test(before)) return false;
  const isApiKey = /\b(?:api|access|secret|license) $/i.test(before) || HEADER.test(name);
  if (secrecy !== 'secret' && !isApiKey && /[a-z]/.test(name)) return false;
  const word = value.replace(/\.$/, '');
  // Programs use UUIDs as internal tokens, and the name of a secret may end in a digest.
  if (/^(?:token|secret)$/i.test(name) && /^[\da-f]{8}-|^[a-z]+-/.test(word)) return false;
  if (looksRandom(word)) return !/[=(]./.test(word.replace(/=+$/, ''));
  // `Your password is …`, and a line of .netrc or redis.conf.
  const isStated = sign.includes(' is') || (form === 'space' && /^\s*[a-z]+$/.test(before + name));
  return isStated && isPassword(name) && !after && /^(?=.*\d)(?=.*[A-Za-z])[^(]{6}/.test(word);
}

/** Source code that passes a variable: `login(password=password)`, or the minified `e.token=t`. */
function isVariableReference({ name, before, value }: Assignment): boolean {
  if (/^(?:null|undefined|true|false|![01]|void)\b/.test(value)) return true;
  if (/(?:\bthis|\bself|(?<![\w.-])[a-z])\.$/.test(before)) {
    return /^[A-Za-z_$]+(?:\W|$)/.test(value);
  }
  return before.includes('(') && value.toLowerCase() === name.toLowerCase();
}

/** `secret:name` is usually just a label, as in an ARN or in `passwd:amd64`. */
function isSecretAfterLabel(found: Assignment): boolean {
  const { name, before, value, delimited } = found;
  if (!/(?:^|[\s"'{[,])$/.test(before)) return false;
  // How Go prints a struct.
  const isField = /^[A-Z]/.test(name) && /\{(?:\w+:.*)?$/.test(before);
  if (/^token$/i.test(name) && !delimited) return looksRandom(value);
  return isField || HEADER.test(name) || looksRandom(value) || (delimited && looksSecret(found));
}

/** Whether a value looks like a secret, in a position where an ordinary word could also be. */
function looksSecret(found: Assignment): boolean {
  const { name, sign, value, after } = found;
  if (looksRandom(isPassword(name) ? value.replace(/["'\\]/g, '#') : value)) return true;
  if (EXPRESSION.test(value) || isPath(value)) return false;
  if (PART_OF_MESSAGE.test(value)) return /webhook/i.test(name);
  if (!after.trim() && !isOrdinaryWord(value)) {
    const isSetting = isOnOwnLine(found);
    if (isPassword(name) && value.length >= (isSetting && /\d/.test(value) ? 4 : 6)) return true;
    if (value.length < 6) return false;
    // A Makefile's `TOKEN := word`, and `secret = three-word-phrase`.
    if (/^[A-Z_]+ ?[:?]=\s*$/.test(name + sign)) return true;
    if (sign.includes('=') && /^\w+(?:-\w+){2,8}$/.test(value)) return true;
    const isPlainWord = /^[a-z]+$/.test(value) && !name.toLowerCase().includes(value);
    if (isSetting && (HEADER.test(name) || (isPlainWord && /.secret$|key$/i.test(name)))) {
      return true;
    }
  }
  return value.length >= 6 && (/[\d!@#%^+]/.test(value) || /^[A-Za-z]{20}/.test(value));
}
