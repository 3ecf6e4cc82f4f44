export const {Workbook} = await __rangebook.xlsx();
