import fc from "fast-check";
import {expect, test} from "vitest";
import {PagePatches} from "../../../src/protocol/page-patch";

const html = fc.array(fc.constantFrom("a", "b", "😀", "😁"), {maxLength: 8}).map((parts) => parts.join(""));
const update = fc.record(
  {html, lines: fc.dictionary(fc.constantFrom("a", "b", "12"), fc.nat(3), {noNullPrototype: true})},
  {noNullPrototype: true}
);
const overTheWire = (patch) => JSON.parse(Buffer.from(JSON.stringify(patch)).toString());

test("any run of updates arrives as it was sent", () => {
  const property = fc.property(fc.array(update), (updates) => {
    const [sender, receiver] = [new PagePatches(), new PagePatches()];
    expect(updates.map((one) => receiver.decode(overTheWire(sender.encode(one))))).toEqual(updates);
  });
  fc.assert(property, {seed: 2, numRuns: 300});
});

test("a keystroke in a long page is a short message", () => {
  const sender = new PagePatches();
  const page = (word) => ({html: `${"<p>x</p>".repeat(5000)}${word}${"<p>y</p>".repeat(5000)}`, lines: {}});
  sender.encode(page("a"));
  expect(JSON.stringify(sender.encode(page("ab"))).length).toBeLessThan(100);
});
