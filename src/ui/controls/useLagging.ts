import { useEffect, useRef, useState } from 'react';

/** About as long as a new trace takes to reach the panes. */
const LAG_MS = 70;

/** The value of a moment ago, for what may be drawn after the panes. It keeps up with a value that never rests. */
export function useLagging<Value>(value: Value): Value {
  const [lagging, setLagging] = useState(value);
  const latest = useRef(value);
  const isBehind = lagging !== value;
  useEffect(() => {
    latest.current = value;
  });
  useEffect(() => {
    if (!isBehind) return;
    const timer = setTimeout(() => setLagging(latest.current), LAG_MS);
    return () => clearTimeout(timer);
  }, [isBehind, lagging]);
  return lagging;
}
