import type { ComponentProps, ReactNode } from "react";
import { classes } from "./basics";

export type Heading = string | ComponentProps<"th">;

/** The heading of a column of numbers. `title` is its tooltip. */
export const numeric = (children: ReactNode, title?: string): Heading => ({ className: "number", title, children });

/** Its children are the rows. */
export function Table({ label, headings, className, children }: { label?: string; headings: Heading[]; className?: string; children: ReactNode }) {
  return (
    <table className={classes("table", className)} aria-label={label}>
      <thead>
        <tr>{headings.map((heading, at) => <th key={at} scope="col" {...(typeof heading === "string" ? { children: heading } : heading)} />)}</tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
