import * as derivant from "derivant";
import fc from "fast-check";
import { families, programs } from "./programs.js";
import { run } from "./run.js";
import { seeded } from "./seeds.js";

const withoutRepeats = (values) => values.filter((value, index) => value !== values[index - 1]);
const namesIn = (part, ...records) => new Set(records.flatMap((r) => Object.keys(r[part])));

function same(what, ours, theirs) {
  const [derivantText, mobxText] = [ours, theirs].map((value) => JSON.stringify(value, null, 1));
  if (derivantText !== mobxText) {
    throw new Error(`${what}\nderivant: ${derivantText}\nMobX: ${mobxText}`);
  }
}

/** Throws unless derivant's records are ones that MobX's records allow. */
function compare(ourRecords, theirRecords, { warnings, hooks }) {
  const histories = new Map();
  const hookStates = new Map();
  let orderMatters = false;

  ourRecords.forEach((ours, index) => {
    const theirs = theirRecords[index];
    const at = `step ${index}:`;
    same(`${at} results and events`, ours.log, theirs.log);
    // MobX may warn several times about one write, once for each atom behind it.
    if (warnings && !ours.mayWarnOtherwise && (!ours.warnings || ours.warnings > theirs.warnings)) {
      same(`${at} warnings`, ours.warnings, theirs.warnings);
    }
    for (const name of namesIn("effects", ours, theirs)) {
      same(`${at} effects of ${name}`, ours.effects[name], theirs.effects[name]);
    }

    const derivations = [...namesIn("seen", ours, theirs)];
    orderMatters ||= derivations.some((name) => /^(loose|victim)/.test(name));
    for (const name of derivations) {
      if (!histories.has(name)) histories.set(name, [[], []]);
      const [mine, reference] = histories.get(name);
      const [ourRuns, theirRuns] = [ours, theirs].map((record) => record.seen[name] ?? []);
      mine.push(...ourRuns);
      reference.push(...theirRuns);

      if (name.startsWith("loose")) {
        same(`${at} the last value of ${name}`, mine.at(-1), reference.at(-1));
      } else if (name.startsWith("reaction")) {
        same(`${at} values of ${name}`, withoutRepeats(mine), withoutRepeats(reference));
        if (ourRuns.length > theirRuns.length) same(`${at} runs of ${name}`, ourRuns, theirRuns);
      } else if (name.startsWith("computed") && !orderMatters && mine.length > reference.length) {
        same(`${at} evaluations of ${name}`, mine, reference);
      }
    }

    // One reaction may drop a source just before or just after another picks it up, so the
    // calls within a step are free. The state they end in is not.
    for (const name of namesIn("hooks", ours, theirs)) {
      const before = hookStates.get(name) ?? [];
      // Hooks that were added to something already observed start with the opposite call.
      if (!before[1] && theirs.hooks[name]?.[0] === "unobserved") before[0] ??= "observed";
      const after = [ours, theirs].map(
        (record, side) => record.hooks[name]?.at(-1) ?? before[side],
      );
      hookStates.set(name, after);
      const calls = [before[0], ...(ours.hooks[name] ?? [])];
      same(`${at} hooks of ${name} alternate`, calls.filter(Boolean), withoutRepeats(calls));
      if (hooks) same(`${at} hooks of ${name}`, ...after.map((state) => state ?? "unobserved"));
    }
  });
}

/** Declares the tests that run random programs on derivant and on one version of MobX. */
export function testAgainst(version, quickRuns) {
  let mobx;
  jest.isolateModules(() => (mobx = require(`mobx${version}`)));
  mobx.configure({ isolateGlobalState: true });
  if (version < 7) mobx.configure({ useProxies: __PROXIES__ ? "always" : "never" });
  const dialect = { version, proxies: __PROXIES__ };

  const mixes = [...families.map((family) => [family]), ["box", "store"], families];
  test.each(mixes.map((mix) => [mix.join(", "), mix]))(
    `programs over %s behave as on MobX ${version}`,
    (_, mix) => {
      // MobX 6 and 7 warn about different writes to maps and sets, and 6 calls no hook through a
      // computed that is cached already. derivant follows 7.
      const disputed = version < 7 && (mix.includes("map") || mix.includes("set"));
      const property = fc.property(programs(mix, dialect), (program) => {
        const [ours, theirs] = [derivant, mobx].map((library) => run(library, program, dialect));
        // An interceptor that throws inside MobX's `set` leaves its batch open for good.
        const isStuck = mobx._getGlobalState().inBatch !== 0;
        if (isStuck) mobx._resetGlobalState();
        fc.pre(!isStuck);
        compare(ours, theirs, { warnings: __DEV__ && !disputed, hooks: version >= 7 });
      });
      fc.assert(property, seeded(quickRuns));
    },
  );
}
