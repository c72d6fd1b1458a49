const { basename, dirname, join } = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const { BannerPlugin } = require("webpack");
const {
  EXAMPLES_MODULE,
  SITE_MODULE,
  afterwards,
  writeNodeFiles,
  writeNotices,
  writePages,
  writeExampleFiles,
  writeSiteFiles,
} = require("./scripts/derived-files");
const { withoutHelp } = require("./scripts/without-help");

const dist = join(__dirname, "dist");

/** Types are checked by `npm run typecheck`, so the build only strips them. */
const typescript = (...before) => ({
  test: /\.tsx?$/,
  loader: "ts-loader",
  options: { transpileOnly: true, compilerOptions: { noEmit: false }, getCustomTransformers: () => ({ before }) },
});

const config = (name, settings) => ({
  name,
  mode: "production",
  context: __dirname,
  cache: { type: "filesystem", buildDependencies: { config: [__filename, join(__dirname, "tsconfig.json")] } },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      typescript(),
      { test: /@univerjs[\\/]core[\\/].*\.js$/, loader: "./scripts/no-localhost.js" },
      // Univer's 77 hyphenation dictionaries, a third of its weight, make one file that loads only on demand.
      { test: /@univerjs[\\/].*\.js$/, loader: "./scripts/one-lazy-chunk.js" },
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
    ],
  },
  optimization: {
    minimizer: [
      new TerserPlugin({
        minify: TerserPlugin.esbuildMinify,
        extractComments: false,
        terserOptions: { target: "es2020", legalComments: "none" },
      }),
    ],
  },
  performance: false,
  stats: "errors-warnings",
  ...settings,
});

module.exports = [
  config("functions", {
    entry: { functions: "./src/functions/excel.ts" },
    output: { path: dist },
    module: { rules: [typescript(withoutHelp)] },
    // Terser is too slow for the pages, but makes this file a twelfth smaller than esbuild does.
    optimization: {
      minimizer: [new TerserPlugin({ extractComments: false, terserOptions: { ecma: 2020, compress: { passes: 2 } } })],
    },
    plugins: [afterwards(writePages)],
  }),
  config("pages", {
    entry: { taskpane: "./src/taskpane/main.tsx", playground: "./src/playground/main.tsx" },
    output: {
      path: dist,
      // A chunk is named by its content, and those of earlier builds are removed.
      chunkFilename: "[name].[contenthash].js",
      clean: { keep: (path) => !/\.[0-9a-f]{16,}\.js$/.test(path) },
    },
    plugins: [
      new CopyPlugin({ patterns: [{ from: "assets", to: "assets", info: { minimized: true } }] }),
      afterwards(writePages),
      afterwards((compilation) => writeNotices("third-party-licences.txt", compilation)),
    ],
  }),
  config("node", {
    target: "node20",
    entry: { index: { import: "./src/index.ts", library: { type: "commonjs-static" } }, cli: "./src/cli/main.ts" },
    output: { path: join(dist, "node") },
    optimization: { minimize: false },
    plugins: [
      new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }),
      afterwards(writeNodeFiles),
    ],
  }),
  config("site", {
    target: "node20",
    entry: "./src/site/index.ts",
    output: { path: dirname(SITE_MODULE), filename: basename(SITE_MODULE), library: { type: "commonjs2" } },
    optimization: { minimize: false },
    plugins: [afterwards(writeSiteFiles)],
  }),
  config("examples", {
    target: "node20",
    entry: "./src/playground/example-files.ts",
    output: { path: dirname(EXAMPLES_MODULE), filename: basename(EXAMPLES_MODULE), library: { type: "commonjs2" } },
    optimization: { minimize: false },
    plugins: [afterwards(writeExampleFiles)],
  }),
];
