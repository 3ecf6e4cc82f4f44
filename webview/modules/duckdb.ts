export const {DuckDBClient} = await __rangebook.duckdb();
export const {sql, getDefaultClient, registerTable} = await __rangebook.sql();
