import "./exercise.css";
import { CircleHelp, GraduationCap, Lock, LockOpen, PencilLine } from "lucide-react";
import { addAction, addContextMenu, addPane, isWithin, run, samePath, setMarks, useApp } from "../../core";
import type { Mark, MenuEntry, Path } from "../../core";
import { ROLES, useExercise } from "./store";
import type { Row } from "./store";
import { Student } from "./Student";
import { Teacher } from "./Teacher";

function Exercise() {
  const outline = useExercise((state) => state.outline);
  if (!outline) return null;
  return outline.reader === "student" ? <Student outline={outline} /> : <Teacher outline={outline} />;
}

addPane({ id: "exercise", area: "dock", title: "Exercise", icon: GraduationCap, order: 5, component: Exercise, useVisible: () => useExercise((state) => state.outline !== null) });

const reader = () => useExercise.getState().outline?.reader;
const setExercise = (value: object | null, label: string) => run("set_value", { path: ["exercise"], value, label });

addAction({ label: "Make an exercise", menu: "Edit", group: "exercise", order: 90, icon: GraduationCap, visible: () => !reader(), run: () => setExercise({ task: "" }, "Make an exercise") });
addAction({ label: "Remove the exercise", menu: "Edit", group: "exercise", order: 90, visible: () => reader() === "teacher", run: () => setExercise(null, "Remove the exercise") });

function pinEntry(row: Row): MenuEntry {
  return { label: `Ask to pin ${row.label}`, group: "pin", checked: Boolean(row.asked), run: () => run("exercise.ask", { paths: [row.path], asked: !row.asked }) };
}

/** A part's own pin, those of its tank and its choices, and for an option that of its choice. */
function isPinNear({ path, asked }: Row, clicked: Path): boolean {
  const isOwn = isWithin(path, clicked) && path.length <= clicked.length + 2;
  return asked !== null && (isOwn || (clicked.at(-2) === "options" && samePath(path, clicked.slice(0, -2))));
}

addContextMenu((clicked) => {
  const { outline } = useExercise.getState();
  if (outline?.reader !== "teacher") return [];
  const rows = outline.rows.filter((row) => clicked.some((path) => samePath(path, row.path)));
  if (rows.length === 0) return [];
  const roles = ROLES.map(({ value: role, label }) => ({
    label,
    checked: rows.every((row) => row.role === role),
    disabled: rows.some((row) => row.inherited),
    run: () => run("exercise.set_role", { paths: rows.map((row) => row.path), role }),
  }));
  const pins = clicked.length === 1 ? outline.rows.filter((row) => isPinNear(row, clicked[0])) : [];
  return [{ label: "In the exercise", icon: GraduationCap, group: "exercise", entries: [...roles, ...pins.map(pinEntry)] }];
});

function teachersMarks({ path, label, role, inherited, asked }: Row): Mark[] {
  const marks: Mark[] = asked ? [{ path, tone: "info", icon: CircleHelp, title: `The student pins ${label}` }] : [];
  if (role === "draw" && !inherited) marks.push({ path, tone: "info", icon: PencilLine, title: `The student draws ${label}` });
  if (role === "open" && !inherited) marks.push({ path, tone: "muted", icon: LockOpen, title: `The student may edit ${label}` });
  return marks;
}

function mark(): void {
  const { outline, verdict, checked } = useExercise.getState();
  const locked = outline?.reader === "student" ? outline.locked : [];
  const findings = verdict && checked === useApp.getState().contentRevision ? verdict.findings : [];
  setMarks("exercise", [
    ...locked.map((path): Mark => ({ path, tone: "muted", icon: Lock, title: "Locked by the exercise" })),
    ...(outline?.reader === "teacher" ? outline.rows.flatMap(teachersMarks) : []),
    ...findings.filter(({ path }) => path.length > 1).map(({ path }): Mark => ({ path, tone: "warning", highlight: true })),
  ]);
}

useExercise.subscribe(mark);
