import { useEffect, useMemo, useRef, useState } from "react";
import { call } from "./bridge";
import { useApp } from "./store";

/** What the latest `ask` gives. The last answer stays meanwhile. */
export function useLatest<Value>(ask: () => Promise<Value>, after: unknown[]): { value?: Value; refusal?: string } {
  const [reply, setReply] = useState({});
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setReply({ value }),
      (error: Error) => isWanted && setReply({ refusal: error.message }),
    );
    return () => void (isWanted = false);
  }, after);
  return reply;
}

/** What a command answers, asked again when its arguments or the design change. */
export function useReply<Value>(command: string, args: object = {}, ...alsoAfter: unknown[]) {
  const revision = useApp((state) => state.contentRevision + state.opened);
  return useLatest(() => call<Value>(command, args), [command, JSON.stringify(args), revision, ...alsoAfter]);
}

/** One request at a time, for a chart whose data can come faster than it is drawn. */
export function useInTurn<Value>(ask: () => Promise<Value>, after: unknown[]): { value?: Value; isBehind: boolean } {
  const wanted = useMemo(() => ({}), after);
  const [shown, setShown] = useState<{ of?: object; value?: Value }>({});
  const isAsking = useRef(false);
  useEffect(() => {
    if (isAsking.current || shown.of === wanted) return;
    isAsking.current = true;
    void ask().then((value) => {
      isAsking.current = false;
      setShown({ of: wanted, value });
    });
  }, [wanted, shown]);
  return { value: shown.value, isBehind: shown.of !== wanted };
}
