// The figures of a whole scenario: its ranks, and a heat map of its grid.

const VISIBLE_CELLS = 80;
const MOST_LINES = 64;

const ranksOf = new Map(rowsOf(data.ranks).map(row => [JSON.stringify([row.cell, row.method]), row]));
const heightFor = lines => Math.max(250, 110 + 18 * Math.min(lines, MOST_LINES));

// Every column shows its n, and the middle one of each model that model's name.
function columnLabels(names, slides) {
  if (slides || names.length > 30 || !names[0].includes('\n')) return { hideOverlap: true };
  const middles = new Set([...groupBy(names, name => name.split('\n')[0]).values()].map(group => group[Math.floor(group.length / 2)]));
  const formatter = name => name.split('\n')[1].replace(names.length > 14 ? 'n = ' : '', '') + (middles.has(name) ? '\n' + name.split('\n')[0].replaceAll(', ', '\n') : '');
  return { interval: 0, lineHeight: 15, formatter };
}

// Each method's mean partial rank over all the cells, and over those of each size, way of observing and model.
function ranks(scenario, modelOf) {
  const rows = [...groupBy(scenario, row => JSON.stringify([row.cell, row.method]))].map(([key, [row]]) => ({ ...row, ...ranksOf.get(key) }));
  const mean = group => {
    const ranked = group.filter(row => row.partial_rank !== null);
    return ranked.length ? ranked.reduce((sum, row) => sum + row.partial_rank, 0) / ranked.length : null;
  };
  const methods = [...groupBy(rows, row => row.method).values()]
    .sort((a, b) => (a[0].overall_rank ?? 1e9) - (b[0].overall_rank ?? 1e9) || mean(a) - mean(b));
  if (methods.length < 2 || mean(rows) === null) return;
  const columns = [['all cells', () => true], ...[row => `n = ${sizeOf(row)}`, row => row.observe, modelOf].flatMap(nameOf => {
    const names = distinct(rows.map(nameOf));
    return names.length > 1 && names.length <= 8 ? names.map(name => [name, row => nameOf(row) === name]) : [];
  })];
  const cells = methods.flatMap((own, y) => columns.map(([, holds], x) => [x, y, mean(own.filter(holds)), own.filter(holds).some(row => row.partial_rank === null) ? 1 : 0]))
    .filter(cell => cell[2] !== null);
  const partly = cells.some(cell => cell[3]) ? ' A mean in brackets leaves out cells in which the method failed too often to be ranked; it then has no overall rank.' : '';
  figure('Ranks', `Methods in the order of their overall rank, with their mean partial rank by MAE, MSE and MAPE over all targets. Darker is better.${partly}`, {
    grid: { left: 10, right: 10, top: 10, bottom: 10, containLabel: true },
    xAxis: { type: 'category', data: columns.map(([name]) => name), axisLabel: { interval: 0, rotate: columns.length > 8 ? 40 : 0 } },
    yAxis: { type: 'category', data: methods.map(([row]) => (row.overall_rank === null ? '' : `${row.overall_rank}: `) + row.method), inverse: true },
    visualMap: { show: false, dimension: 2, min: 1, max: methods.length, inRange: { color: ['#4a98cf', '#c6dbef', '#fdfefe'] } },
    series: [{ type: 'heatmap', data: cells, encode: { x: 0, y: 1, tooltip: 2 }, itemStyle: { borderColor: '#fff', borderWidth: 1 },
      label: { show: true, color: '#000', formatter: ({ value }) => value[3] ? `(${value[2].toFixed(1)})` : value[2].toFixed(1) } }],
  }, true, heightFor(1.7 * methods.length));
}

function heatMap(grid, modelOf, band) {
  const views = new Map([
    ['RMSE', { rows: grid, valueOf: row => row.mse_unstable ? null : row.rmse }],
    ['bias', { rows: grid, valueOf: row => row.bias_unstable ? null : row.bias, centre: 0 }],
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
  const lines = places(rows.filter(row => row.replications > 0).map(seriesOf));
  const cells = rows.filter(row => valueOf(row) !== null).map(row => [columns.get(columnOf(row)), lines.get(seriesOf(row)), valueOf(row)]);
  const [least, most] = cells.reduce(([low, high], cell) => [Math.min(low, cell[2]), Math.max(high, cell[2])], [cells[0]?.[2] ?? 0, cells[0]?.[2] ?? 1]);
  const reach = Math.max(most - centre, centre - least);
  const shades = ['#e8f1fa', '#9ecae1', '#4a98cf'];
  const scale = centre === undefined
    ? { min: least, max: most, inRange: { color: measure === 'RMSE' ? [...shades].reverse() : shades } }
    : { min: centre - reach, max: centre + reach, inRange: { color: ['#d55e00', '#f7f7f7', '#3182bd'] } };
  const slides = columns.size > VISIBLE_CELLS;
  figure('The whole grid', `The ${measure} of ${grid[0].target} in every cell of the scenario. ${measure === 'RMSE' ? 'Darker is better. ' : ''}An unstable value is left blank.` + (slides ? ' Drag the slider to see the others.' : ''), {
    grid: { left: 10, right: 100, top: 10, bottom: slides ? 46 : 30, containLabel: true },
    xAxis: { type: 'category', data: [...columns.keys()], axisLabel: columnLabels([...columns.keys()], slides) },
    yAxis: { type: 'category', data: [...lines.keys()], inverse: true, axisLabel: { interval: lines.size <= MOST_LINES ? 0 : 'auto' } },
    visualMap: { ...scale, right: 0, top: 'middle', text: [brief(scale.max), brief(scale.min)], formatter: brief },
    dataZoom: slides ? [{ type: 'slider', startValue: 0, endValue: VISIBLE_CELLS - 1, maxValueSpan: 5 * VISIBLE_CELLS, showDetail: false, showDataShadow: false }] : [],
    series: [{ type: 'heatmap', data: cells, progressive: 0, itemStyle: { borderColor: '#fff', borderWidth: 1 },
      label: { show: columns.size <= 20 && lines.size <= MOST_LINES, color: '#000', fontSize: columns.size > 16 ? 10 : 12, formatter: cell => cell.value[2].toPrecision(columns.size > 16 ? 2 : 3) } }],
  }, true, heightFor(lines.size));
}
