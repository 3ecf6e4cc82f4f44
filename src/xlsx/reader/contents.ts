import {damaged} from "../source";
import {otherPackage} from "./file-type";
import type {Package, Relationship} from "./package";
import {isTrue} from "./xml";
import {unescapeExcel} from "./xml-text";

export interface SheetPart {
  name: string;
  hidden: boolean;
  part: string;
}

/** What the workbook part lists, and the parts that it points to. */
export interface Contents {
  sheets: SheetPart[];
  names: {name: string; reference: string}[];
  date1904: boolean;
  sharedStrings?: string;
  styles?: string;
  theme?: string;
}

export async function readContents(parts: Package): Promise<Contents> {
  const main = await findWorkbook(parts);
  const related = await parts.relationships(main);
  const byId = new Map(related.map((relationship) => [relationship.id, relationship]));
  const partOf = (type: string) => {
    const unlisted = main.replace(/[^/]*$/, `${type}.xml`);
    const candidates = related.filter((each) => each.type === type.toLowerCase()).map(({part}) => part);
    return [...candidates, unlisted].find((part) => parts.has(part));
  };
  const contents: Contents = {
    ...{sheets: [], names: [], date1904: false},
    ...{sharedStrings: partOf("sharedStrings"), styles: partOf("styles"), theme: partOf("theme")}
  };
  let tabs = 0;
  let definedName: string | undefined;
  await parts.visit(
    main,
    (path, attributes) => {
      const element = path.slice(1).join(" ");
      if (path[0] !== "workbook") throw otherPackage(parts.parts);
      definedName = element === "definedNames definedName" && !isTrue(attributes.hidden) ? attributes.name : undefined;
      if (element === "workbookPr") contents.date1904 ||= isTrue(attributes.date1904);
      if (element !== "sheets sheet") return;
      tabs++;
      const sheet = sheetPart(attributes, byId);
      if (sheet) contents.sheets.push(sheet);
    },
    (_, reference) => definedName && contents.names.push({name: unescapeExcel(definedName), reference})
  );
  if (tabs === 0) throw damaged("it lists no sheets");
  return contents;
}

async function findWorkbook(parts: Package): Promise<string> {
  const stated = (await parts.relationships("")).find(({type}) => type === "officedocument")?.part;
  const main = [stated, "xl/workbook.xml"].find((part) => part && parts.has(part));
  if (stated && !main) throw damaged(`${stated} is missing`);
  if (!main || /\.bin$/i.test(main)) throw otherPackage(parts.parts);
  return main;
}

function sheetPart(
  attributes: Record<string, string | undefined>,
  byId: Map<string, Relationship>
): SheetPart | undefined {
  const {state = "", ":id": id = attributes.id} = attributes;
  const name = unescapeExcel(attributes.name ?? "");
  // The macro modules of old workbooks are listed as sheets with no part.
  if (!id && state === "veryHidden") return undefined;
  const relationship = byId.get(id ?? "");
  if (!relationship) throw damaged(`sheet "${name}" is missing`);
  if (/(chart|dialog|macro)sheet$/.test(relationship.type)) return undefined;
  return {name, hidden: /hidden/i.test(state), part: relationship.part};
}
