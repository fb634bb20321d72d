const loaders = {
  js: "js",
  javascript: "js",
  jsx: "jsx",
  ts: "ts",
  typescript: "ts",
  tsx: "tsx",
};

/**
 * Finds the runnable code blocks of a Markdown page. After the language, `dom` asks for a document
 * and `legacy` for TypeScript's `experimentalDecorators`.
 */
export function findBlocks(file, markdown) {
  const blocks = [];
  let open;
  markdown.split(/\r?\n/).forEach((text, index) => {
    const [, fence, info] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(text) ?? [];
    if (!open) {
      if (fence) open = { fence, words: info.trim().split(/\s+/), line: index + 1, lines: [] };
    } else if (fence?.startsWith(open.fence) && info.trim() === "") {
      if (Object.hasOwn(loaders, open.words[0])) blocks.push(describeBlock(file, open));
      open = undefined;
    } else {
      open.lines.push(text);
    }
  });
  if (open) throw new Error(`${file}:${open.line}: the code block is never closed`);
  return blocks;
}

function describeBlock(file, { words: [language, ...flags], line, lines }) {
  const unknown = flags.find((flag) => flag !== "dom" && flag !== "legacy");
  if (unknown) throw new Error(`${file}:${line}: "${unknown}" is neither "dom" nor "legacy"`);

  const comments = (pattern) =>
    lines.flatMap((text, index) => {
      const match = pattern.exec(text);
      return match ? [{ line: line + 1 + index, text: match[1].trim() }] : [];
    });
  return {
    file,
    line,
    loader: loaders[language],
    dom: flags.includes("dom"),
    legacy: flags.includes("legacy"),
    // Blank lines in front give every line the number it has in the page.
    code: "\n".repeat(line) + lines.join("\n"),
    prints: comments(/\/\/ prints:(.*)/),
    warns: comments(/\/\/ warns:(.*)/),
  };
}
