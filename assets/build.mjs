// Bundles the page, with every feature under src/features, into dist/.
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const features = readdirSync("src/features")
  .map((name) => `./src/features/${name}/index.tsx`)
  .filter(existsSync);

const { metafile } = await build({
  stdin: {
    contents: [
      'import { start } from "./src/start";',
      ...features.map((path) => `import ${JSON.stringify(path)};`),
      "start();",
    ].join("\n"),
    resolveDir: ".",
  },
  outfile: "dist/page.js",
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  legalComments: "none",
  loader: { ".woff2": "file" },
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "warning",
});
copyFileSync("node_modules/elkjs/lib/elk-worker.min.js", "dist/layout-worker.js");
copyFileSync("icon.svg", "dist/icon.svg");

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
}

const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [...new Set(packages)].sort().map(notice).join(`\n${"-".repeat(80)}\n`));
