// Recognises kinds of values, for positions that may hold either a secret or ordinary text.

const TRIVIAL_WORDS = 'true false null nil none undefined yes no on off'.split(' ');
/** A small number, or a few punctuation marks. */
const TRIVIAL = /^(?:\d{1,2}|[\s!-/:-@[-`{-~]{0,7})$/;
/** 1.2.3, 1.0.0-beta.2, ~0.7, >=3.0.1 <4, ^3.0.0 || ^4.0.0 or workspace:* */
const VERSION =
  /^(?:(?:[~^]|[<>]=? ?)\d{1,3}\.\d{1,3}[\d.x |~^<>=]{0,40}|[~^]?\d{1,3}\.\d{1,3}\.\d{1,4}(?:-(?:alpha|beta|rc|next)[\d.]{0,8})?|workspace:[*^~])$/;

/** Whether a value is so common in ordinary text that hiding it would only do harm. */
export function isTrivial(value: string): boolean {
  return value.length < 10 && (TRIVIAL_WORDS.includes(value.toLowerCase()) || TRIVIAL.test(value));
}

/** These are not hidden even under a secret's name, as in `"auth-token": "^6.0.0"`. */
export function isTrivialOrVersion(value: string): boolean {
  return isTrivial(value) || (value.length < 50 && VERSION.test(value));
}

/** Whether a value is `user:password` in base64, as Docker and npm store it. */
export function isEncodedLogin(value: string): boolean {
  return (
    /^[A-Za-z0-9+/]{8,4096}={0,2}$/.test(value) &&
    /^[\w.@$+-]*:[ -~]+\n?$/.test(Buffer.from(value, 'base64').toString('latin1'))
  );
}
