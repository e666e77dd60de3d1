import { isObject, toNumber, toText, type Json, type JsonObject } from '../../../base/json.js';

/** Flattens the log records of an OpenTelemetry export. Returns undefined for any other value. */
export function otlpRecords(resourceLogs: Json): JsonObject[] | undefined {
  if (!Array.isArray(resourceLogs)) return undefined;
  return objectsIn(resourceLogs).flatMap(({ resource, scopeLogs, instrumentationLibraryLogs }) => {
    const { 'service.name': service, ...origin } = attributesToObject(
      isObject(resource) ? resource.attributes : [],
    );
    return objectsIn(scopeLogs ?? instrumentationLibraryLogs).flatMap(({ scope, logRecords }) =>
      objectsIn(logRecords).map((record) => {
        const { timeUnixNano, observedTimeUnixNano, body, attributes, ...rest } = record;
        const { 'exception.stacktrace': stack, ...named } = attributesToObject(attributes);
        const name = isObject(scope) ? scope.name : undefined;
        const parts = {
          timestamp: toNumber(timeUnixNano) ? timeUnixNano : observedTimeUnixNano,
          component: service ?? name,
          message: body === undefined ? undefined : unwrapValue(body),
          stack,
          scope: service === undefined ? undefined : name,
        };
        const own = [...Object.entries(parts), ...Object.entries(rest)].filter(
          ([, value]) => value,
        );
        // An attribute may have any name, and must not be mistaken for the record's level or
        // message.
        const others = Object.entries({ ...named, ...origin }).map(([key, value]) => [
          /^(?:level|severity|message|msg|component|timestamp)$/i.test(key)
            ? `attributes.${key}`
            : key,
          value,
        ]);
        return Object.fromEntries([...others, ...own]) as JsonObject;
      }),
    );
  });
}

function objectsIn(list: Json | undefined): JsonObject[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** `[{ key: 'a', value: { intValue: 1 } }]` as `{ a: 1 }`. */
function attributesToObject(list: Json | undefined): JsonObject {
  return Object.fromEntries(
    objectsIn(list).map(({ key, value }) => [toText(key), unwrapValue(value)]),
  );
}

function unwrapValue(wrapped: Json | undefined): Json {
  if (!isObject(wrapped)) return wrapped ?? null;
  const { arrayValue, kvlistValue } = wrapped;
  if (isObject(arrayValue)) return objectsIn(arrayValue.values).map(unwrapValue);
  return isObject(kvlistValue)
    ? attributesToObject(kvlistValue.values)
    : (Object.values(wrapped)[0] ?? null);
}
