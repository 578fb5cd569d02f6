// The sortable table of a study.

const ROWS_AT_A_TIME = 50;

// Of two samples, the strength's.
const tests = groupBy(rowsOf(data.durations), row => row.cell);
const testOf = row => tests.get(row.cell)?.[0];

// The value ends where its error does, and the error keeps two digits.
function withError(value, error) {
  if (value === null || !(error > 0)) return brief(value);
  const place = Math.floor(Math.log10(error)) - 1;
  if (place < -8 || place > 3) return `${value.toExponential(3)} (${error.toExponential(1)})`;
  return `${value.toFixed(Math.max(0, -place))} (${error.toFixed(Math.max(0, -place))})`;
}

const sorting = { column: null, sign: 1 };

function table(grid, modelOf, limit = ROWS_AT_A_TIME) {
  const text = (name, valueOf) => ({ name, valueOf, textOf: row => String(valueOf(row)), isText: true });
  const measure = (name, key, source = row => row) => ({
    name, valueOf: row => source(row)?.[key] ?? null, textOf: row => source(row) ? withError(source(row)[key], source(row)[key + '_mcse']) + (source(row)[key + '_unstable'] ? ' !' : '') : '',
  });
  const columns = [
    ...grid.some(row => modelOf(row) !== modelOf(grid[0])) ? [text('model', modelOf)] : [], text('n', row => row.n), ...grid[0].n_stress ? [text('n_stress', row => row.n_stress)] : [],
    text('observed as', row => row.observe), text('method', row => row.method),
    measure('truth', 'truth'), measure('bias', 'bias'), measure('MSE', 'mse'), measure('MAE', 'mae'), measure('MAPE', 'mape'),
    ...grid.some(row => row.median_ae !== null) ? [measure('median bias', 'median_bias'), measure('median AE', 'median_ae')] : [],
    ...distinct(intervalsIn(grid).map(bandOf)).map(band => measure(`${band} coverage`, 'coverage', row => intervalsIn([row]).find(each => bandOf(each) === band))),
    { ...text('failed fits', row => row.failures), isText: false },
    ...grid.some(row => testOf(row)?.mean_failures < row.n) ? [measure('mean failures', 'mean_failures', testOf), measure('mean duration', 'mean_duration', testOf)] : [],
    text('cell', row => row.cell),
  ];
  const valueOf = columns.find(column => column.name === sorting.column)?.valueOf ?? (() => 0);
  const rows = grid.map(row => [valueOf(row), row]).sort(([a], [b]) => sorting.sign * (a > b ? 1 : a < b ? -1 : 0));
  const root = document.getElementById('results');
  root.replaceChildren();
  element(root, 'caption', `Estimates of ${grid[0].target}${grid[0].k === null ? '' : ` with K = ${grid[0].k}`}`);
  const header = element(element(root, 'thead'), 'tr');
  for (const { name, isText } of columns) {
    const arrow = name !== sorting.column ? '' : sorting.sign > 0 ? ' ▲' : ' ▼';
    element(element(header, isText ? 'th' : 'td'), 'button', name + arrow).onclick = () => {
      Object.assign(sorting, { column: name, sign: name === sorting.column ? -sorting.sign : 1 });
      table(grid, modelOf, limit);
    };
  }
  const body = element(root, 'tbody');
  for (const [, row] of rows.slice(0, limit)) {
    const cells = element(body, 'tr');
    columns.forEach(column => element(cells, column.isText ? 'th' : 'td', column.textOf(row)));
  }
  Object.assign(document.getElementById('more'), { hidden: rows.length <= limit, onclick: () => table(grid, modelOf, limit + 5 * ROWS_AT_A_TIME) });
}
