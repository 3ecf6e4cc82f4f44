import {constants, crc32, deflateRawSync} from "node:zlib";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** The parts of a workbook with one sheet, "Data", from the XML that differs from test to test. */
export function workbookParts({rows = "", before = "", after = "", strings = [], formats = [], settings = ""} = {}) {
  const custom = formats.map((format, index) =>
    typeof format === "string"
      ? `<numFmt numFmtId="${164 + index}" formatCode="${format.replaceAll('"', "&quot;")}"/>`
      : ""
  );
  const ids = [0, ...formats.map((format, index) => (typeof format === "string" ? 164 + index : format))];
  return {
    "_rels/.rels": relationships({officeDocument: "xl/workbook.xml"}),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATED}"><workbookPr ${settings}/><sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships({
      worksheet: "worksheets/sheet1.xml",
      sharedStrings: "sharedStrings.xml",
      styles: "styles.xml"
    }),
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${MAIN}" xmlns:r="${RELATED}">${before}<sheetData>${rows}</sheetData>${after}</worksheet>`,
    "xl/sharedStrings.xml": `<sst xmlns="${MAIN}">${strings.map((item) => `<si>${item}</si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}"><numFmts>${custom.join("")}</numFmts><cellXfs>${ids.map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`
  };
}

/** From types to targets. They are numbered from `rId1`. */
export function relationships(targets) {
  const list = Object.entries(targets).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATED}/${type}" Target="${target}"/>`
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list.join("")}</Relationships>`;
}

/** A zip in any of the forms that the format allows. A part is text, bytes, or `{packed, size, crc}` already deflated. */
export function zip(parts, {stored = false, zip64 = false, descriptors = false, comment = ""} = {}) {
  const [files, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    if (content === undefined) continue;
    const {packed, size, crc} = content.packed ? content : pack(Buffer.from(content), stored);
    const name = Buffer.from(path);
    const narrow = (value) => u32(zip64 ? 0xffffffff : value);
    const start = [u16(45), u16(descriptors ? 8 : 0), u16(stored ? 0 : 8), u32(0)];
    const sizes = [u32(crc), narrow(packed.length), narrow(size)];
    const extra = zip64
      ? Buffer.concat([u16(0x5455), u16(0), u16(1), u16(24), u64(size), u64(packed.length), u64(offset)])
      : Buffer.alloc(0);
    const file = Buffer.concat([
      ...[
        u32(0x04034b50),
        ...start,
        ...(descriptors ? [Buffer.alloc(12)] : sizes),
        u16(name.length),
        u16(extra.length)
      ],
      ...[name, extra, packed, ...(descriptors ? [u32(0x08074b50), ...sizes] : [])]
    ]);
    directory.push(
      u32(0x02014b50),
      u16(45),
      ...start,
      ...sizes,
      u16(name.length),
      u16(extra.length),
      Buffer.alloc(10),
      narrow(offset),
      name,
      extra
    );
    files.push(file);
    offset += file.length;
  }
  const listing = Buffer.concat(directory);
  const end64 = [
    ...[
      u32(0x06064b50),
      u64(44),
      u16(45),
      u16(45),
      u64(0),
      u64(files.length),
      u64(files.length),
      u64(listing.length),
      u64(offset)
    ],
    ...[u32(0x07064b50), u32(0), u64(offset + listing.length), u32(1)]
  ];
  const count = u16(zip64 ? 0xffff : files.length);
  const end = [
    u32(0x06054b50),
    u32(0),
    count,
    count,
    u32(listing.length),
    u32(zip64 ? 0xffffffff : offset),
    u16(comment.length),
    Buffer.from(comment)
  ];
  return Buffer.concat([...files, listing, ...(zip64 ? end64 : []), ...end]);
}

/** A part that holds `middle` many times over, made without ever holding it all. */
export function repeatedPart(start, middle, times, end) {
  const [head, body, tail] = [start, middle, end].map((text) => Buffer.from(text));
  const open = (bytes) => deflateRawSync(bytes, {finishFlush: constants.Z_FULL_FLUSH});
  let crc = crc32(head);
  for (let count = 0; count < times; count++) crc = crc32(body, crc);
  return {
    packed: Buffer.concat([open(head), ...Array(times).fill(open(body)), deflateRawSync(tail)]),
    size: head.length + times * body.length + tail.length,
    crc: crc32(tail, crc)
  };
}

function pack(bytes, stored) {
  return {packed: stored ? bytes : deflateRawSync(bytes), size: bytes.length, crc: crc32(bytes)};
}

const u16 = (value) => Buffer.from([value, value >> 8]);
const u32 = (value) => Buffer.concat([u16(value & 0xffff), u16(value >>> 16)]);
const u64 = (value) => Buffer.concat([u32(value % 2 ** 32), u32(Math.floor(value / 2 ** 32))]);
