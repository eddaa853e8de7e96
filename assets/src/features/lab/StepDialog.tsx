import { useState } from "react";
import { useApp } from "../../core";
import { Button, Checkbox, Dialog, Notice, Spinner } from "../../ui";
import { addStep, AUTOMATIC, useLab, useOfferings } from "./state";

export function StepDialog({ onClose }: { onClose: () => void }) {
  const { offered, refusal } = useOfferings();
  const [picked, setPicked] = useState<string[]>([]);

  const equations = useApp((state) => state.design.equations);

  function labelOf(name: string): string {
    const text = equations?.[Number(/^equations\.(\d+)$/.exec(name)?.[1])];
    return text ? `${name}: ${text}` : name;
  }

  const list = (title: string, names: string[]) => (
    <fieldset>
      <legend className="caption">{title}</legend>
      <div>
        {names.map((name) => (
          <Checkbox
            key={name}
            label={labelOf(name)}
            checked={picked.includes(name)}
            onChange={(checked) => setPicked(checked ? [...picked, name] : picked.filter((each) => each !== name))}
          />
        ))}
        {names.length === 0 && <span className="muted">None in this design.</span>}
      </div>
    </fieldset>
  );
  const closing = (action: () => void) => () => {
    action();
    onClose();
  };
  const actions = (
    <>
      <Button onClick={closing(() => useLab.setState({ steps: [[AUTOMATIC]] }))}>Pick automatically</Button>
      <span className="grow" />
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!picked.some((name) => offered?.choices.includes(name))} onClick={closing(() => addStep(picked))}>
        Add the step
      </Button>
    </>
  );
  return (
    <Dialog title="Basic step" width={600} onClose={onClose} actions={actions}>
      <p className="muted">
        A basic step intersects choices and global constraints into one disjunction, and drops the terms that can never hold. The
        hull gets tighter, and the model larger.
      </p>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      {!refusal && !offered && <Spinner label="Building the model" />}
      {offered && (
        <div className="lab-picks">
          {list("Choices", offered.choices)}
          {list("Global constraints", offered.constraints)}
        </div>
      )}
    </Dialog>
  );
}
