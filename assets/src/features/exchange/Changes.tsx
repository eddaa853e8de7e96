import { Badge, Notice, Table } from "../../ui";

interface Change {
  action: keyof typeof ACTIONS;
  item: string;
  setting: string;
  before: string;
  after: string;
}

/** `count` may be more than the changes that were sent. */
export interface Preview {
  changes: Change[];
  count: number;
  notes: string[];
}

const ACTIONS = {
  add: <Badge tone="good">Add</Badge>,
  change: <Badge tone="info">Change</Badge>,
  clear: <Badge tone="warning">Clear</Badge>,
};

export function Messages({ tone, lines }: { tone: "bad" | "warning"; lines: string[] }) {
  return (
    <Notice tone={tone}>
      <ul className="import-messages">
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </Notice>
  );
}

export function Changes({ changes, count, notes }: Preview) {
  return (
    <>
      {notes.length > 0 && <Messages tone="warning" lines={notes} />}
      {count === 0 ? (
        <Notice>The design already has these values, so nothing would change.</Notice>
      ) : (
        <div className="import-changes" tabIndex={0} role="region" aria-label="What will change">
          <Table headings={["Action", "Item", "Setting", "Now", "After the import"]}>
            {changes.map((change, index) => (
              <tr key={index}>
                <td>{ACTIONS[change.action]}</td>
                <td>{change.item}</td>
                <td className="muted">{change.setting}</td>
                <td className="muted">{change.before}</td>
                <td>{change.after}</td>
              </tr>
            ))}
          </Table>
          {count > changes.length && <div className="muted padded">and {count - changes.length} more</div>}
        </div>
      )}
    </>
  );
}
