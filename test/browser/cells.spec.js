import {fence} from "../support/folder.js";
import {expect, test} from "../support/served.js";

test("a block is an expression first, and shows its value unless it displays for itself", async ({served}) => {
  await served.open(
    [
      "{foo: 1}",
      "1 + 2;",
      "Promise.resolve(7)",
      'display("a") + display("b")',
      "html`<b>bold</b>`",
      "display(display(1) + 1);"
    ]
      .map((code) => fence(code))
      .join("")
  );
  await expect(served.blocks).toHaveText([/Object {foo: 1}/, "", "7", '"a""b"', "bold", "12"]);
  await expect(served.blocks.locator("b")).toHaveCount(1);
});

test("each kind of fence runs or is shown, as its flags say", async ({served}) => {
  await served.open(
    fence("const n: number = 4;\ninterface P {x: number}\ndisplay(({x: n} as P).x);", "ts") +
      fence("<i>${n} ${'<u>'}</i>", "html") +
      fence("<circle r=${n}></circle>", "svg") +
      fence("n + 1", "js echo") +
      fence("n + 2", "js show") +
      fence("n + 3", "js run=false") +
      fence("n + 4", "js no-run") +
      fence("def f(): pass", "python")
  );
  await expect(served.blocks).toHaveText(["4", "4 <u>", "", "5", "6"]);
  expect(await served.main.locator("circle").evaluate((circle) => circle.r.baseVal.value)).toBe(4);
  await expect(served.main.locator("pre")).toHaveText(["n + 1", "n + 2", "n + 3", "n + 4", "def f(): pass"]);
  await expect(served.main.locator("pre .hljs-keyword").first()).toHaveText("def");
});

test("jsx and tsx render with React, and keep their state when an input changes", async ({served, page}) => {
  await served.open(
    fence(
      "function Counter({label}) {\n  const [n, set] = React.useState(0);\n  return <button onClick={() => set(n + 1)}>{label} {n}</button>;\n}",
      "jsx"
    ) +
      fence('const label = view(Inputs.text({value: "a"}));') +
      fence("const size: number = 2;\ndisplay(<><Counter label={label} /><em>{size}</em></>);", "tsx")
  );
  await page.getByRole("button", {name: "a 0"}).click();
  await page.getByRole("textbox").fill("b");
  await expect(served.blocks.last()).toHaveText("b 12");
});

test("inline expressions show as text or nodes, and are inert where the language says", async ({served}) => {
  await served.open(
    [
      "# Sum ${1 + 1}",
      "A ${[1, html`<b>2</b>`, 3]} ${{a: {b: `}${'x'}`}}.a.b} ${'<i>'} ${null} ${undefined}",
      "B `${no}` \\${no} $\\{no} <!-- ${no} --> <a title='${no}'>z</a>",
      "| h |\n| - |\n| ${0 || 'or'} |",
      "<div id=d>${40 + 2}<style>/* ${no} */</style></div>"
    ].join("\n\n")
  );
  await expect(served.main.locator("h1")).toHaveText("Sum 2");
  await expect(served.main.locator("p")).toHaveText(["A 123 }x <i> null undefined", "B ${no} ${no} ${no} z"]);
  await expect(served.main.locator("td")).toHaveText("or");
  await expect(served.main.locator("#d")).toHaveText("42");
  await expect(served.errors).toHaveCount(0);
});

test("cells run in dependency order, and see a promise's value and a generator's latest", async ({served, page}) => {
  await served.open(
    "${sum} ${step} ${count} ${name} ${top}\n" +
      fence("const sum = later + 1;") +
      fence("const later = new Promise((resolve) => setTimeout(resolve, 0, 1));") +
      fence("const step = (function* () { yield 1; yield 2; yield 3; })();") +
      fence("const count = Mutable(0);\nconst add = () => ++count.value;") +
      fence('Inputs.button("Add", {reduce: add})') +
      fence('const name = "mine", top = "top";')
  );
  await expect(served.main.locator("p")).toHaveText("2 3 0 mine top");
  await page.getByRole("button", {name: "Add"}).click();
  await expect(served.main.locator("p")).toHaveText("2 3 1 mine top");
});

test("an error stays in its cell and its dependents, with its line", async ({served}) => {
  await served.open(
    [
      "# Sales",
      fence("const a = 1;\nconst b = a.no.such;"), // lines 3 and 4
      fence("0,\nb"), // 9
      fence("const twice = 1;"),
      fence("const twice = 2;"),
      fence("twice"), // 21
      fence("const x = y;"), // 25
      fence("const y = x;"), // 29
      fence("sales"), // 33
      fence("twice = 3;"), // 37
      fence("export const e = 1;"), // 41
      fence("return 1;"), // 45
      fence("yield 1;"), // 49
      fence("let z = 1;\nconst p = Promise.reject(new Error('no'));"), // 54
      fence("FileAttachment('a' + 1)"), // 58
      fence("'fine'")
    ].join("")
  );
  await expect(served.errors).toHaveText([
    /^Line 4 TypeError: Cannot read properties of undefined/,
    /^Line 9 RuntimeError: Cannot read properties of undefined/,
    "Line 21 RuntimeError: twice is defined more than once",
    "Line 25 RuntimeError: circular definition",
    "Line 29 RuntimeError: circular definition",
    "Line 33 RuntimeError: sales is not defined",
    /^Line 37 SyntaxError: Cannot assign to twice/,
    /^Line 41 SyntaxError: A cell cannot export/,
    /^Line 45 SyntaxError: .*return/,
    /^Line 49 SyntaxError: .*yield/,
    "Line 54 Error: no",
    /^Line 58 SyntaxError: FileAttachment takes one static string/
  ]);
  await expect(served.blocks.last()).toHaveText('"fine"');
});

test("a run's output goes with it, a late display shows nothing, and invalidation resolves", async ({served, page}) => {
  await served.open(
    fence('const word = view(Inputs.text({value: "a"}));') +
      fence(
        'display(word);\n(window.late ??= []).push(() => display(`late ${word}`));\ninvalidation.then(() => report("invalidated", word));'
      )
  );
  await expect(served.blocks.last()).toHaveText('"a"');
  await page.getByRole("textbox").fill("b");
  expect(await served.reported("invalidated")).toBe("a");
  await expect(served.blocks.last()).toHaveText('"b"');
  await page.evaluate(() => window.late.forEach((call) => call()));
  await expect(served.blocks.last()).toHaveText('"b""late b"');
});

test("width, resize, dark, now and visibility follow the browser", async ({served, page}) => {
  await page.setViewportSize({width: 652, height: 500});
  await served.open(
    "${width} ${dark}\n\n<div id=box style='height: 80px'>${resize((w, h) => html`<i>${w}×${h}</i>`)}</div>\n" +
      fence('window.first ??= now;\nif (now > window.first) report("ticks", true);') +
      "\n<div style='height: 3000px'></div>\n" +
      fence('await visibility();\ndisplay("seen");')
  );
  await expect(served.main.locator("p")).toHaveText("600 false");
  await expect(page.locator("#box")).toHaveText("600×80");
  expect(await served.reported("ticks")).toBe(true);
  await page.setViewportSize({width: 552, height: 500});
  await page.emulateMedia({colorScheme: "dark"});
  await expect(served.main.locator("p")).toHaveText("500 true");
  await expect(page.locator("#box")).toHaveText("500×80");
  await expect(served.blocks.last()).toHaveText("");
  await page.keyboard.press("End");
  await expect(served.blocks.last()).toHaveText('"seen"');
});

test("observe skips to the latest value, queue skips none, and both clean up", async ({served}) => {
  await served.open(
    fence(`const take = async (make) => {
  let stopped = false;
  const generator = make((notify) => ([1, 2, 3].forEach(notify), () => (stopped = true)));
  const {value} = await generator.next();
  await generator.return();
  return [value, stopped];
};
report("all", [await take(Generators.observe), await take(Generators.queue), (await Generators.input(html\`<input type=range value=7>\`).next()).value]);`)
  );
  expect(await served.reported("all")).toEqual([[3, true], [1, true], 7]);
});

test("a runaway loop is stopped on its line, and the rest of the page runs", async ({served}) => {
  await served.open(
    fence("let i = 0;\nouter: while (true) {\n  try { for (;;) continue outer; } catch {}\n}") +
      fence("let sum = 0;\nfor (let k = 0; k < 1e6; k++) sum += k;\ndisplay(sum);") +
      fence("function* count() { for (let k = 0; ; k++) yield k; }\nconst tick = count();") +
      fence("tick > 5")
  );
  await expect(served.errors).toHaveText([/^Line 4 RangeError: This loop was stopped after 3 s/]);
  await expect(served.blocks.nth(1)).toHaveText("499999500000");
  await expect(served.blocks.last()).toHaveText("true");
});

test("an error in an event listener is shown in the cell that holds the listener", async ({served, page}) => {
  await served.open(fence("html`<button onclick=${() =>\n  null.x}>Go</button>`"));
  await page.getByRole("button", {name: "Go"}).click();
  await expect(served.errors).toHaveText([/^Line 4 TypeError/]);
});

test("a table sorts and selects under the content security policy", async ({served, page}) => {
  await served.open(
    fence("const chosen = view(Inputs.table([{n: 1}, {n: 3}, {n: 2}]));") + "\n${chosen.map(({n}) => n)}"
  );
  await page.getByRole("columnheader", {name: "n"}).click();
  await expect(served.main.locator("tbody")).toHaveText(/^(123|321)$/);
  await page.getByRole("row", {name: "3"}).getByRole("checkbox").check();
  await expect(served.main.locator("p")).toHaveText("3");
});
