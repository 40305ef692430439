/** The value that the map has for the key, which is made and kept the first time it is asked for. */
export function once<Key, Value>(
  made: Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  if (!made.has(key)) made.set(key, make());
  return made.get(key) as Value;
}

/** Makes its value when it is first called, and keeps it. */
export function lazily<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined;
  return () => (made ??= [make()])[0];
}

/** As `lazily`, but after the present task its value may be collected, and is then made again. */
export function weakly<Value extends object>(make: () => Value): () => Value {
  let made: WeakRef<Value> | undefined;
  return () => {
    const value = made?.deref() ?? make();
    made = new WeakRef(value);
    return value;
  };
}
