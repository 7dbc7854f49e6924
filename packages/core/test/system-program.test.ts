import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { systemProgram } from "../testing/system-program.ts";

const program = { commands: ["made-up", "made-up-too"], debianPackage: "made-up-package" };

/** A machine whose PATH starts with an empty folder of the test's own. */
function setup(overrides = {}) {
  const dir = mkdtempSync(join(tmpdir(), "system-program-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const env = { PATH: `${dir}:${process.env.PATH}` };
  const machine = { env, root: false, debian: "bookworm", lockDir: dir, print: vi.fn() };
  const add = (name, script = "") =>
    writeFileSync(join(dir, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { dir, add, machine: { ...machine, ...overrides } };
}

it("finds a program by the best of its names, and only if it can be run", () => {
  const { dir, add, machine } = setup();
  add("made-up-too");
  writeFileSync(join(dir, "made-up"), "");
  expect(systemProgram(program, machine)).toBe(join(dir, "made-up-too"));
  rmSync(join(dir, "made-up"));
  add("made-up");
  expect(systemProgram(program, machine)).toBe(join(dir, "made-up"));
});

it("prints one command when it may not install, and fails in CI", () => {
  const { machine } = setup();
  expect(systemProgram({ ...program, backportedTo: ["bookworm"] }, machine)).toBeUndefined();
  expect(machine.print.mock.calls[0][0]).toMatch(
    /\n {2}sudo sh -c '.*made-up-package\/bookworm-backports'\n/,
  );
  machine.env.CI = "true";
  expect(() => systemProgram(program, machine)).toThrow(/made-up-package.*a skip is a failure/s);
});

describe.runIf(process.platform === "linux")("as root on Debian", () => {
  it("says why an installation failed", () => {
    const { add, machine } = setup({ root: true });
    add("apt-get", "echo no such package >&2; exit 100");
    expect(systemProgram(program, machine)).toBeUndefined();
    expect(machine.print.mock.calls[0][0]).toMatch(/failed: no such package/);
  });

  it("installs once, and waits for an installation that another process began", async () => {
    const { dir, add, machine } = setup({ root: true });
    const steps = `touch ${dir}/made-up; chmod +x ${dir}/made-up; sleep 0.5; echo done >> ${dir}/log`;
    add("apt-get", `[ "$1" = update ] || { ${steps}; }`);
    const script = `command -v made-up || { apt-get install; }`;
    const lock = join(dir, "cache-install-made-up-package.lock");
    const other = promisify(execFile)("flock", [lock, "sh", "-c", script], { env: machine.env });
    await vi.waitFor(() => readFileSync(join(dir, "made-up")), { timeout: 30_000 });

    expect(systemProgram(program, machine)).toBe(join(dir, "made-up"));
    expect(readFileSync(join(dir, "log"), "utf8")).toBe("done\n");
    await other;

    rmSync(join(dir, "made-up"));
    expect(systemProgram(program, machine)).toBe(join(dir, "made-up"));
    expect(readFileSync(join(dir, "log"), "utf8")).toBe("done\ndone\n");
  });
});
