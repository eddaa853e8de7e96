import { toast } from "../core/toasts";

/** `content` is base64, which is how bytes cross to and from Python. */
export interface Upload {
  name: string;
  content: string;
}

const LARGEST_MB = 60;

export function download(name: string, content: string | Blob, type = "application/octet-stream"): void {
  const bytes = typeof content === "string" ? Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0)) : content;
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Gives null, with the reason shown, for a file that cannot be sent. */
export function readUpload(file: File): Promise<Upload | null> {
  return new Promise((resolve) => {
    const refuse = (reason: string) => {
      toast(`${file.name} ${reason}.`, "bad");
      resolve(null);
    };
    if (file.size > LARGEST_MB * 2 ** 20) return refuse(`is larger than the limit of ${LARGEST_MB} MB`);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = () => refuse("could not be read");
    reader.readAsDataURL(file);
  });
}

/** Asks for files, such as ".csv,.xlsx". Gives none if the user cancels. */
export function pickFile(accept: string, multiple = false): Promise<Upload[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple });
    input.oncancel = () => resolve([]);
    input.onchange = async () => {
      const uploads = await Promise.all([...input.files!].map(readUpload));
      resolve(uploads.filter((upload) => upload !== null));
    };
    input.click();
  });
}
