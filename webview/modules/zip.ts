export const {ZipArchive} = await __rangebook.zip();
