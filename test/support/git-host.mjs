// A Git host on loopback: Git's own protocol, and archives at the paths that the common hosts use.
// It is a process of its own, so that a test may wait for a command without stopping it.
import { execFileSync, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

const SELF = fileURLToPath(import.meta.url);
const ARCHIVES = [
  /^\/(.+?)\/-\/archive\/(.+)\/[^/]+\.tar\.gz$/,
  /^\/(.+?)\/archive\/(?:refs\/tags\/)?(.+)\.tar\.gz$/,
  /^\/(.+?)\/releases\/download\/([^/]+)\/[^/]+\.tar\.gz$/,
];

export const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd, stdio: "pipe" });

/**
 * Makes a repository of commits `{ parents, zig, files }`, whose parents are indices, and of refs that each name an
 * index. Gives the commits' hashes.
 */
export function addHistory(folder, name, commits, refs) {
  const cwd = join(folder, name);
  mkdirSync(cwd, { recursive: true });
  git(cwd, "init", "--bare", "-b", "main");
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const stream = commits.map(({ parents = [], zig, files }, index) => {
    const minimum = zig ? `, .minimum_zig_version = "${zig}"` : "";
    const contents = {
      "build.zig": `// ${index}\n`,
      "build.zig.zon": `.{ .name = .demo, .version = "0.0.0", .fingerprint = 0xd642dfa000000007, .paths = .{""}${minimum} }`,
      ...files,
    };
    return [
      `reset refs/work\ncommit refs/work\nmark :${index + 1}\ncommitter test <test@example.com> ${1e9 + index * 60} +0000\n`,
      data(`Commit ${index}`),
      ...parents.map((parent, order) => `${order === 0 ? "from" : "merge"} :${parent + 1}\n`),
      ...Object.entries(contents).map(([path, text]) => `M 100644 inline ${path}\n${data(text)}`),
    ].join("");
  });
  const resets = Object.entries(refs).map(([ref, index]) => `reset refs/${ref}\nfrom :${index + 1}\n`);
  execFileSync("git", ["fast-import", "--quiet", "--export-marks=marks"], {
    cwd,
    input: [...stream, ...resets].join(""),
  });
  git(cwd, "update-ref", "-d", "refs/work");
  git(cwd, "update-server-info");
  return readFileSync(join(cwd, "marks"), "utf8").match(/\w{40}/g);
}

/** Makes the repository `name` with a commit for each tag, and gives those commits. Every other tag is annotated. */
export function addRepository(folder, name, tags) {
  const cwd = join(folder, name);
  mkdirSync(cwd, { recursive: true });
  git(cwd, "init", "-b", "main");
  const commits = {};
  for (const [index, tag] of tags.entries()) {
    const version = /\d+\.\d+\.\d+.*/.exec(tag)?.[0] ?? "0.0.0";
    writeFileSync(join(cwd, "build.zig"), `// ${tag}\npub fn build(_: *@import("std").Build) void {}\n`);
    writeFileSync(
      join(cwd, "build.zig.zon"),
      `.{ .name = .demo, .version = "${version}", .fingerprint = 0xd642dfa000000007, .paths = .{""} }`,
    );
    git(cwd, "add", ".");
    git(cwd, "commit", "-m", tag);
    git(cwd, "tag", ...(index % 2 ? ["-m", tag] : []), tag);
    commits[tag] = String(git(cwd, "rev-parse", "HEAD")).trim();
  }
  return commits;
}

/**
 * Serves the repositories below a folder. `/private/` wants a password, `/silent/` never answers, `/slow/` only lists,
 * `/plain/` sends no commits without their files, `/old/` speaks only the first protocol, and `/static/` serves files.
 */
export async function startGitHost(folder) {
  const log = join(folder, "requests.log");
  writeFileSync(log, "");
  const child = fork(SELF, [folder, log], { execArgv: [] });
  const [port] = await once(child, "message");
  return { origin: `http://127.0.0.1:${port}`, requests: () => readFileSync(log, "utf8"), stop: () => child.kill() };
}

async function answer(folder, log, request, response) {
  const path = decodeURIComponent(request.url.split("?")[0]);
  if (path.startsWith("/silent/")) return response.on("close", () => appendFileSync(log, "closed\n"));
  if (path.startsWith("/private/")) return response.writeHead(401, { "www-authenticate": "Basic" }).end();
  if (path.endsWith(".zip")) response.setHeader("content-type", "application/zip");
  if (path.startsWith("/static/") || path.endsWith(".zip")) return response.end(readFileSync(join(folder, path)));
  const [, repository, service] = /^\/(.+?)(?:\.git)?\/+(info\/refs|git-upload-pack)$/.exec(path) ?? [];
  if (!service) {
    const [, name, ref] = ARCHIVES.map((form) => form.exec(path)).find(Boolean);
    const archive = git(join(folder, name), "archive", "--format=tar.gz", "--prefix=demo/", ref);
    return response.writeHead(200, { "content-type": "application/gzip" }).end(archive);
  }
  git(join(folder, repository), "rev-parse", "HEAD");
  const isListing = service === "info/refs";
  const sent = Buffer.concat(await request.toArray());
  const body = request.headers["content-encoding"] === "gzip" ? gunzipSync(sent) : sent;
  if (body.includes("want ") && path.startsWith("/slow/")) return;
  const child = spawn(
    "git",
    [
      "-c",
      `uploadpack.allowFilter=${!path.startsWith("/plain/")}`,
      "upload-pack",
      "--stateless-rpc",
      ...(isListing ? ["--advertise-refs"] : []),
      ".",
    ],
    {
      cwd: join(folder, repository),
      env: { ...process.env, GIT_PROTOCOL: path.startsWith("/old/") ? "" : (request.headers["git-protocol"] ?? "") },
    },
  );
  response.writeHead(200, {
    "content-type": `application/x-git-upload-pack-${isListing ? "advertisement" : "result"}`,
  });
  if (isListing) response.write("001e# service=git-upload-pack\n0000");
  child.stdin.on("error", () => {}).end(body);
  if (body.includes("want ")) child.stdout.on("data", ({ length }) => appendFileSync(log, `sent ${length}\n`));
  child.stdout.pipe(response);
}

if (process.argv[1] === SELF) {
  const [folder, log] = process.argv.slice(2);
  const server = createServer((request, response) => {
    appendFileSync(log, `${request.url}\n`);
    answer(folder, log, request, response).catch(() => response.writeHead(404).end());
  });
  server.listen(0, "127.0.0.1", () => process.send(server.address().port));
  process.on("disconnect", () => process.exit());
}
