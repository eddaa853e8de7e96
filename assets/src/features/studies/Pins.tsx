import { Select } from "../../ui";
import { PinSwitch } from "../pins/PinSwitch";
import { setPins, usePinnable } from "../pins/store";
import { Layout, Runs, Start } from "./parts";

export function Pins() {
  const items = usePinnable((state) => state.items);
  const pinned = items.filter(({ pin }) => pin !== null);
  const free = items.filter(({ pin }) => pin === null).map(({ key, name }) => ({ value: key, label: name }));
  const controls = (
    <>
      {pinned.map((item) => (
        <div key={item.key} className="study-pin">
          <span>{item.name}</span>
          <PinSwitch item={item} />
        </div>
      ))}
      <Select
        label="Add a pin"
        value=""
        options={[{ value: "", label: "Add a pin…" }, ...free]}
        onChange={(key) => setPins(items.filter((item) => item.key === key), true)}
      />
      <Start kind="pins" disabled={pinned.length === 0}>Price the pins</Start>
    </>
  );
  return (
    <Layout kind="pins" controls={controls} question="Why not this one?" hint="Right-click a process, tank or option to pin it on or off, and see what that costs against the optimum.">
      {(study) => <Runs study={study} label="Cost of the pins" />}
    </Layout>
  );
}
