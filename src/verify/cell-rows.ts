import type { LevelQuery } from "./level-query.ts";

/** Splits cells into rows: the groups in which one can step from cell to cell. */
export function findRows(query: LevelQuery, cells: Iterable<number>): number[][] {
  const left = new Set(cells);
  const rows: number[][] = [];
  for (const first of left) {
    const row = [first];
    left.delete(first);
    for (const cell of row) {
      const links = query.polygonsIn(cell).flatMap((polygon) => query.navmesh.polygons[polygon].links);
      for (const { to, landing } of links)
        if (!landing && left.delete(query.cellOf[to])) row.push(query.cellOf[to]);
    }
    rows.push(row);
  }
  return rows;
}
