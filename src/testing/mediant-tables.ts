/** An INI file from rows given as objects. A row's `Index` is its place unless it says otherwise. */
export function iniOf(tables, head = '') {
  const sections = Object.entries(tables).map(([table, rows]) => {
    const columns = [...new Set(rows.flatMap(Object.keys))].filter((column) => column !== 'Index');
    const text = (value) => (typeof value === 'string' ? `"${value}"` : (value ?? '$$'));
    const lines = rows.map(
      (row, place) =>
        `${table} ${row.Index ?? place} = ${columns.map((column) => text(row[column])).join(', ')};`,
    );
    return [`[ ${table} ]`, `FORMAT Index = ${columns.join(', ')};`, ...lines, `[ \\${table} ]`, ''].join(
      '\n',
    );
  });
  return head + sections.join('');
}
