const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Aborts at the first Ctrl+C or request to end. A second one ends the process at once, as if none were caught. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  const onSignal = () => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    stop.abort(new Error('The batch was stopped.'));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return stop.signal;
}
