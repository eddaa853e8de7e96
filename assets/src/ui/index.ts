import "./controls.css";
import "./surfaces.css";

export { Badge, Button, Empty, IconButton, Keys, Notice, Spinner } from "./basics";
export { Chart } from "./Chart";
export { ask, confirm, Dialog, openDialog } from "./Dialog";
export { Checkbox, Field, NumberField, Select, TextField } from "./fields";
export { download, pickFile, readUpload } from "./files";
export type { Upload } from "./files";
export { MenuButton, openMenu } from "./Menu";
export { numeric, Table } from "./Table";
export { Tabs } from "./Tabs";
