import { confirm } from "../ui/Dialog";
import { call, run } from "./bridge";
import type { Path } from "./paths";

/** Null clears the setting. A refusal rejects, so that a field can show it. */
export const setValue = (path: Path, value: unknown, label?: string): Promise<void> =>
  call("set_value", { path, value, label });

/** Gives the new path, which the selection follows. A refusal rejects. */
export const rename = (path: Path, name: string): Promise<Path> => call("rename", { path, name });

/** Asks first, if anything else would go too. */
export async function remove(paths: Path[]): Promise<void> {
  const effect = paths.length ? await run<{ what: string; also: string[] }>("consequences", { paths }) : undefined;
  if (!effect) return;
  const body = (
    <>
      <p>This also takes:</p>
      <ul>
        {effect.also.map((phrase) => (
          <li key={phrase}>{phrase}</li>
        ))}
      </ul>
    </>
  );
  if (effect.also.length === 0 || (await confirm({ title: `Delete ${effect.what}?`, body, action: "Delete", danger: true }))) {
    await run("remove", { paths });
  }
}
