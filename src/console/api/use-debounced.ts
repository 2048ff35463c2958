import { useEffect, useMemo, useState } from 'react';

/** The value as it was when it last stayed the same for a moment: for asking the server about what is being typed. */
export function useDebounced<Value>(value: Value, milliseconds = 300): Value {
  const text = JSON.stringify(value);
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), milliseconds);
    return () => clearTimeout(timer);
  }, [text, milliseconds]);
  return useMemo(() => JSON.parse(settled) as Value, [settled]);
}
