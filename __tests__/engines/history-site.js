const fs = require("node:fs");
const path = require("node:path");
const { createProject, launchChromium, root, serveDirectory } = require("./harness.js");

/**
 * Serves some files beside the production build. Returns a function that opens a tab at an address
 * within them. The tabs of one test share their storage.
 */
exports.useSite = function (createFiles) {
  let browser, project, server, context;
  beforeAll(async () => {
    project = createProject(createFiles());
    const build = path.join(root, "dist/production");
    fs.cpSync(build, path.join(project.directory, "production"), { recursive: true });
    server = await serveDirectory(project.directory);
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    project?.remove();
  });
  beforeEach(async () => void (context = await browser.newContext()));
  afterEach(() => context.close());
  return async (address) => {
    const page = await context.newPage();
    await page.goto(`${server.url}/${address}`);
    return page;
  };
};
