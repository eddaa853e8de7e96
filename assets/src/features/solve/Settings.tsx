import { useEffect, useRef } from "react";
import { create } from "zustand";
import { call, on, run, toast } from "../../core";
import { Button, Checkbox, Dialog, Field, NumberField, Select } from "../../ui";

interface Settings {
  method: string;
  form: string;
  big_m: number | null;
  parts: number | null;
  /** In percent. */
  gap: number;
  time_limit: number | null;
  relax: boolean;
  basic_steps: boolean;
}

interface Catalogue {
  methods: Record<string, string>;
  forms: Record<string, string>;
}

const CLICK_MS = 400;

const useSettings = create<Catalogue & { settings: Settings | null }>(() => ({ settings: null, methods: {}, forms: {} }));
on<Catalogue>("solve.catalogue", (catalogue) => useSettings.setState(catalogue));
on<Settings>("solve.settings", (settings) => useSettings.setState({ settings }));

/** The settings that are easy to forget and that change what Solve does, in a few words. */
export const useUnusualSettings = (): string =>
  useSettings(({ settings }) =>
    settings
      ? [
          settings.method !== "auto" && settings.method,
          settings.form !== "nested" && settings.form,
          settings.basic_steps && "basic steps",
          settings.relax && "relaxation",
          settings.time_limit !== null && `${settings.time_limit} s`,
        ].filter(Boolean).join(" · ")
      : "",
  );

export function SettingsDialog({ close }: { close: () => void }) {
  const { settings, methods, forms } = useSettings();
  const isOpen = useRef(true);
  useEffect(() => () => void (isOpen.current = false), []);
  if (!settings) return null;
  const typed = (name: keyof Settings) => (value: unknown) =>
    call("solve.set", { name, value }).catch((error: Error) => {
      // Closing the dialog commits what was typed, and leaves no field to show the refusal.
      setTimeout(() => isOpen.current || toast(`The setting was not changed. ${error.message}`, "bad"), CLICK_MS);
      throw error;
    });
  const picked = (name: keyof Settings) => (value: unknown) => {
    useSettings.setState({ settings: { ...settings, [name]: value } });
    return run("solve.set", { name, value });
  };
  return (
    <Dialog title="Solve settings" onClose={close} width={500} actions={<Button variant="primary" onClick={close}>Done</Button>}>
      <div className="solve-settings">
        <Field label="Gap" hint="Stop once the design is proved this close to the best.">
          <NumberField label="Gap" unit="%" value={settings.gap} onCommit={typed("gap")} />
        </Field>
        <Field label="Time limit" hint="Stop then, and keep the best design so far.">
          <NumberField label="Time limit" unit="s" placeholder="none" value={settings.time_limit} onCommit={typed("time_limit")} />
        </Field>
        <Field label="Method" hint={methods[settings.method]}>
          <Select label="Method" value={settings.method} options={Object.keys(methods)} onChange={picked("method")} />
        </Field>
        <Field label="Form" hint={forms[settings.form]}>
          <Select label="Form" value={settings.form} options={Object.keys(forms)} onChange={picked("form")} />
        </Field>
        <Field label="M" hint="For big-m. Too small an M cuts off designs.">
          <NumberField label="M" placeholder="from the bounds" disabled={settings.method !== "big-m"} value={settings.big_m} onCommit={typed("big_m")} />
        </Field>
        <Field label="Parts" hint="For p-split. More parts give a tighter and larger model.">
          <NumberField label="Parts" placeholder="2" disabled={settings.method !== "p-split"} value={settings.parts} onCommit={typed("parts")} />
        </Field>
        <div className="stack">
          <Checkbox label="Relaxation only" title="Gives a bound on the optimum, not a design" checked={settings.relax} onChange={picked("relax")} />
          <Checkbox label="Automatic basic steps" title="Intersects choices, for a tighter relaxation" checked={settings.basic_steps} onChange={picked("basic_steps")} />
        </div>
      </div>
    </Dialog>
  );
}
