import { useEffect, useState } from "react";
import { call } from "./bridge";
import { useApp } from "./store";

/** What a command answers, asked again when its arguments or the design change. The last answer stays meanwhile. */
export function useReply<Value>(command: string, args: object = {}, ...alsoAfter: unknown[]): { value?: Value; refusal?: string } {
  const revision = useApp((state) => state.contentRevision + state.opened);
  const [reply, setReply] = useState({});
  useEffect(() => {
    let isWanted = true;
    call<Value>(command, args).then(
      (value) => isWanted && setReply({ value }),
      (error: Error) => isWanted && setReply({ refusal: error.message }),
    );
    return () => void (isWanted = false);
  }, [command, JSON.stringify(args), revision, ...alsoAfter]);
  return reply;
}
