export const SQLiteDatabaseClient = await __rangebook.libraries.SQLiteDatabaseClient();
export default await __rangebook.libraries.SQLite();
