// The figures and the table of a study.

const MOST_SERIES = 10;
const ROWS_AT_A_TIME = 100;
const VISIBLE_CELLS = 80;
const ZIP_LINES = 200;

const estimates = rowsOf(data.estimates);
const intervals = rowsOf(data.intervals);
const parameters = Object.keys(data.estimates).filter(name => name.startsWith('param_'));
const keyOf = row => JSON.stringify([row.cell, row.method, row.target, row.k]);
const kept = groupBy(rowsOf(data.replicates), keyOf);
const intervalsOf = groupBy(intervals, keyOf);
const kOf = row => row.k === null ? 'none' : String(row.k);
const sizeOf = row => row.n_stress ? `${row.n} and ${row.n_stress}` : String(row.n);
const isCut = row => row.interval.startsWith('cut');
const bandOf = row => isCut(row) ? `${row.interval} ${row.level}` : row.interval;
const intervalsIn = rows => rows.flatMap(row => intervalsOf.get(keyOf(row)) ?? []);

function narrow(rows, id, label, valueOf) {
  const chosen = choose(id, label, distinct(rows.map(valueOf)));
  return rows.filter(row => valueOf(row) === chosen);
}

// Names a row by those of the keys that differ among the rows.
function namer(rows, keys, fallback) {
  const varying = keys.filter(key => rows.some(row => row[key] !== rows[0][key]));
  const word = (row, key) => typeof row[key] === 'number' ? `${key.replace(/^param_(?:(cause\d+|strength|stress)_)?/, (_, part) => part ? `${part}.` : '')} = ${row[key]}` : row[key];
  return row => (varying.length ? varying : [fallback]).filter(key => row[key] !== null).map(key => word(row, key)).join(', ');
}

function addFigures() {
  const scenario = narrow(estimates, 'scenario', 'Scenario', row => row.scenario);
  const grid = narrow(narrow(scenario, 'target', 'Target', row => row.target), 'k', 'K', kOf);
  const modelOf = namer(scenario, ['family', ...parameters], 'family');
  const model = narrow(grid, 'model', 'Model', modelOf);
  const schemes = distinct(model.map(row => row.observe));
  const fitsAtOnce = schemes.length > 1 && schemes.length * distinct(model.map(row => row.method)).length <= MOST_SERIES;
  const scheme = choose('observe', 'Observed as', fitsAtOnce ? ['(all)', ...schemes] : schemes);
  const shown = model.filter(row => scheme === '(all)' || row.observe === scheme);
  const look = styles(shown);
  const target = shown[0].target + (shown[0].k === null ? '' : ` with K = ${shown[0].k}`);

  const zero = { silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: '#555' }, data: [{ yAxis: 0 }] };
  againstSize('Bias', `Of ${target}, whose true value is ${brief(shown[0].truth)}.`, shown, 'bias', look, { scale: false }, { markLine: zero });
  againstSize('MSE', `Of ${target}.`, shown, 'mse', look, { scale: false });
  const bands = narrow(intervalsIn(shown), 'interval', 'Interval', bandOf);
  if (bands.length) {
    coverage(bands, look, target);
    againstSize('Interval length', `Mean length of the finite ${bandOf(bands[0])} intervals.`, bands, 'length', look, { scale: false });
  }
  keptReplicates(shown, bands, look);
  heatMap(grid, modelOf, bands.length ? bandOf(bands[0]) : null);
  table(grid, modelOf);
}

// With several schemes the colour tells the scheme, and the symbol and dash the method. Where one size of the strength
// sample comes with several of the stress sample, each of those counts as a scheme.
function styles(rows) {
  const splits = distinct(rows.map(sizeOf)).length > distinct(rows.map(row => row.n)).length;
  const schemeOf = row => row.observe + (splits ? ` ${row.n_stress}` : '');
  const schemes = distinct(rows.map(schemeOf));
  const methods = distinct(rows.map(row => row.method));
  const nameOf = namer(rows, ['observe', ...splits ? ['n_stress'] : [], 'method'], 'method');
  const names = distinct(rows.map(nameOf));
  const both = schemes.length > 1 && methods.length > 1;
  return row => {
    const place = names.indexOf(nameOf(row));
    const mark = both ? methods.indexOf(row.method) : place;
    return {
      name: nameOf(row), shift: (place - (names.length - 1) / 2) * 5 / names.length,
      colour: COLOURS[(both ? schemes.indexOf(schemeOf(row)) : place) % COLOURS.length],
      symbol: SYMBOLS[mark % SYMBOLS.length], dash: both ? DASHES[mark % DASHES.length] : 'solid',
    };
  };
}

function againstSize(title, caption, rows, measure, look, range, guide = {}) {
  const series = [];
  for (const group of groupBy(rows, row => look(row).name).values()) {
    const { name, colour, symbol, dash, shift } = look(group[0]);
    const points = group.filter(row => row[measure] !== null).sort((a, b) => a.n - b.n);
    const reach = row => 1.96 * row[measure + '_mcse'];
    series.push(
      line(name, points.map(row => [row.n, row[measure]]), colour,
        { symbol, symbolSize: 7, symbolOffset: [shift, 0], lineStyle: { width: 1.6, type: dash } }),
      segments(name, points.map(row => [row.n, row[measure] - reach(row), row.n, row[measure] + reach(row)]), colour, shift));
  }
  series.push({ type: 'line', data: [], ...guide });
  const sizes = distinct(rows.map(row => row.n)).sort((a, b) => a - b);
  const sizeName = rows[0].n_stress ? 'size n of the strength sample' : 'sample size n';
  const xAxis = sizes.at(-1) > 30 * sizes[0] ? axis(sizeName, { type: 'log' })
    : axis(sizeName, { boundaryGap: ['4%', '4%'], minInterval: 1 });
  figure(title, `${caption} Bars are 95% Monte Carlo intervals.`, { xAxis, yAxis: axis(title === 'MSE' ? title : title.toLowerCase(), range), series });
}

function coverage(bands, look, target) {
  const caption = `How often the ${bandOf(bands[0])} interval holds ${target}.`;
  if (isCut(bands[0])) {
    againstSize('Coverage', caption, bands, 'coverage', look, { min: 0, max: 1 });
    return;
  }
  const level = bands[0].level;
  const reach = 1.96 * Math.sqrt(level * (1 - level) / Math.max(1, Math.min(...bands.map(row => row.replications))));
  const range = {
    min: extent => Math.max(0, Math.floor(Math.min(extent.min, level - 2 * reach) * 50) / 50),
    max: extent => Math.min(1, Math.ceil(Math.max(extent.max, level + 2 * reach) * 50) / 50),
  };
  againstSize('Coverage', `${caption} An exact interval would fall in the grey band 95 times in 100.`, bands, 'coverage', look, range, {
    markLine: { silent: true, symbol: 'none', precision: 6, label: { show: false }, lineStyle: { color: '#555' }, data: [{ yAxis: level }] },
    markArea: { silent: true, itemStyle: { color: 'rgba(0, 0, 0, 0.1)' }, data: [[{ yAxis: level - reach }, { yAxis: level + reach }]] },
  });
}

function keptReplicates(shown, bands, look) {
  const sized = narrow(shown.filter(row => kept.has(keyOf(row))), 'size', 'Kept replicates at n', sizeOf);
  const zipped = narrow(bands.filter(row => sized.length && sizeOf(row) === sizeOf(sized[0])), 'zip', 'Zip plot of', row => look(row).name);
  if (sized.length) boxPlot(sized, look);
  if (zipped.length) zipPlot(zipped[0], look);
}

function boxPlot(rows, look) {
  const boxes = rows.map(row => {
    const values = kept.get(keyOf(row)).map(each => each.estimate).filter(value => value !== null).sort((a, b) => a - b);
    const value = [0.025, 0.25, 0.5, 0.75, 0.975].map(share => values[Math.round(share * (values.length - 1))]);
    return { value, itemStyle: { borderColor: look(row).colour, borderWidth: 1.5 } };
  });
  figure('Estimates', `The first ${kept.get(keyOf(rows[0])).length} replicates at n = ${sizeOf(rows[0])}. Whiskers hold 95% of them; the dashed line is the truth.`, {
    xAxis: { type: 'category', data: rows.map(row => look(row).name), axisLabel: { interval: 0, width: 440 / rows.length, overflow: 'break' } },
    yAxis: axis('estimate'),
    series: [{ type: 'boxplot', data: boxes, markLine: { silent: true, symbol: 'none', precision: 12, label: { show: false }, lineStyle: { color: '#555' }, data: [{ yAxis: rows[0].truth }] } }],
  });
}

// Morris, White and Crowther's plot: intervals ranked by how far off centre the truth lies in them.
function zipPlot(band, look) {
  const stem = bandOf(band).replace(/[ .-]/g, '_');
  const offCentre = ([lower, upper]) => Math.abs(lower + upper - 2 * band.truth) / (upper - lower);
  const ends = kept.get(keyOf(band)).map(row => [row[stem + '_lower'], row[stem + '_upper']])
    .filter(pair => !pair.includes(null)).slice(0, ZIP_LINES).sort((a, b) => offCentre(a) - offCentre(b));
  const lines = ends.map(([lower, upper], i) => [lower, 100 * (i + 1) / ends.length, upper, 100 * (i + 1) / ends.length]);
  const holds = each => each[0] <= band.truth && band.truth <= each[2];
  figure('Zip plot', `The first ${ends.length} ${bandOf(band)} intervals of ${look(band).name} at n = ${sizeOf(band)}, ranked by how far off centre the truth lies.`, {
    xAxis: axis(band.target), yAxis: axis('centile', { min: 0, max: 100 }),
    series: [segments('holds the truth', lines.filter(holds), COLOURS[5]), segments('misses it', lines.filter(each => !holds(each)), COLOURS[1]),
      segments('', [[band.truth, 0, band.truth, 100]], '#000')],
  });
}

function heatMap(grid, modelOf, band) {
  const views = new Map([
    ['RMSE', { rows: grid, valueOf: row => row.rmse }],
    ['bias', { rows: grid, valueOf: row => row.bias, centre: 0 }],
  ]);
  const bands = intervalsIn(grid).filter(row => bandOf(row) === band);
  if (bands.length) views.set('coverage', { rows: bands, valueOf: row => row.coverage, centre: isCut(bands[0]) ? undefined : bands[0].level });
  const measure = choose('colour', 'Grid shows', [...views.keys()]);
  const { rows, valueOf, centre } = views.get(measure);
  const manyModels = grid.some(row => modelOf(row) !== modelOf(grid[0]));
  const columnOf = row => (manyModels ? modelOf(row) + '\n' : '') + `n = ${sizeOf(row)}`;
  const seriesOf = namer(grid, ['observe', 'method'], 'method');
  const places = values => new Map(distinct(values).map((value, i) => [value, i]));
  const columns = places(rows.map(columnOf));
  const lines = places(rows.map(seriesOf));
  const cells = rows.filter(row => valueOf(row) !== null).map(row => [columns.get(columnOf(row)), lines.get(seriesOf(row)), valueOf(row)]);
  const [least, most] = cells.reduce(([low, high], cell) => [Math.min(low, cell[2]), Math.max(high, cell[2])], [cells[0]?.[2] ?? 0, cells[0]?.[2] ?? 1]);
  const reach = Math.max(most - centre, centre - least);
  const scale = centre === undefined
    ? { min: least, max: most, inRange: { color: ['#f7fbff', '#9ecae1', '#3182bd'] } }
    : { min: centre - reach, max: centre + reach, inRange: { color: ['#d55e00', '#f7f7f7', '#3182bd'] } };
  const slides = columns.size > VISIBLE_CELLS;
  figure('The whole grid', `The ${measure} of ${grid[0].target} in every cell of the scenario.` + (slides ? ' Drag the slider to see the others.' : ''), {
    grid: { left: 10, right: 100, top: 10, bottom: slides ? 46 : 10, containLabel: true },
    xAxis: { type: 'category', data: [...columns.keys()], axisLabel: { hideOverlap: true } },
    yAxis: { type: 'category', data: [...lines.keys()], inverse: true },
    visualMap: { ...scale, right: 0, top: 'middle', text: [brief(scale.max), brief(scale.min)], formatter: brief },
    dataZoom: slides ? [{ type: 'slider', startValue: 0, endValue: VISIBLE_CELLS - 1, maxValueSpan: 5 * VISIBLE_CELLS, showDetail: false, showDataShadow: false }] : [],
    series: [{ type: 'heatmap', data: cells, progressive: 0, itemStyle: { borderColor: '#fff', borderWidth: 1 },
      label: { show: columns.size <= 16 && lines.size <= 16, color: '#000', formatter: cell => cell.value[2].toPrecision(3) } }],
  }, true);
}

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
    name, valueOf: row => source(row)?.[key] ?? null, textOf: row => source(row) ? withError(source(row)[key], source(row)[key + '_mcse']) : '',
  });
  const columns = [
    text('model', modelOf), text('n', row => row.n), ...grid[0].n_stress ? [text('n_stress', row => row.n_stress)] : [],
    text('observed as', row => row.observe), text('method', row => row.method),
    measure('truth', 'truth'), measure('bias', 'bias'), measure('MSE', 'mse'),
    ...distinct(intervalsIn(grid).map(bandOf)).map(band => measure(`${band} coverage`, 'coverage', row => intervalsIn([row]).find(each => bandOf(each) === band))),
    { ...text('failures', row => row.failures), isText: false }, text('cell', row => row.cell),
  ];
  const valueOf = columns.find(column => column.name === sorting.column)?.valueOf ?? (() => 0);
  const rows = grid.map(row => [valueOf(row), row]).sort(([a], [b]) => sorting.sign * (a > b ? 1 : a < b ? -1 : 0));
  const root = document.getElementById('results');
  root.replaceChildren();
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
