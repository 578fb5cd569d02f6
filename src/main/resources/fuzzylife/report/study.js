// A study's selectors, and the figures of one target.

const MOST_SERIES = 10;
const ZIP_LINES = 200;

const estimates = rowsOf(data.estimates);
const intervals = rowsOf(data.intervals);
const integrated = rowsOf(data.integrated);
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
  if (shown.some(row => row.median_ae !== null)) againstSize('Median absolute error', `Of ${target}.`, shown, 'median_ae', look, { scale: false });
  const cells = new Set(shown.map(row => row.cell));
  const curves = narrow(integrated.filter(row => cells.has(row.cell) && row.k === shown[0].k && row.imse !== null), 'curve', 'IMSE of', row => row.target);
  if (curves.length) againstSize('IMSE', `Of ${curves[0].target}, averaged over the study’s times.`, curves, 'imse', look, { scale: false });
  const bands = narrow(intervalsIn(shown), 'interval', 'Interval', bandOf);
  if (bands.length) {
    coverage(bands, look, target);
    againstSize('Interval length', `Mean length of the finite ${bandOf(bands[0])} intervals.`, bands, 'length', look, { scale: false });
  }
  againstTime(shown, look);
  keptReplicates(shown, bands, look);
  ranks(scenario, modelOf);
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
      name: nameOf(row), shift: (place - (names.length - 1) / 2) * Math.min(3, 16 / names.length),
      colour: COLOURS[(both ? schemes.indexOf(schemeOf(row)) : place) % COLOURS.length],
      symbol: SYMBOLS[mark % SYMBOLS.length], dash: both ? DASHES[mark % DASHES.length] : 'solid',
    };
  };
}

function againstSize(title, caption, rows, measure, look, range, guide = {}) {
  const series = [];
  const isDrawn = row => row[measure] !== null && !row[measure + '_unstable'];
  const values = rows.filter(isDrawn).map(row => row[measure]);
  // On a plain axis, the errors of the smallest samples would press all the others flat.
  const isLog = !/bias|coverage/.test(measure) && Math.min(...values) > 0 && Math.max(...values) > 12 * Math.min(...values);
  for (const group of groupBy(rows, row => look(row).name).values()) {
    const { name, colour, symbol, dash, shift } = look(group[0]);
    const points = group.filter(isDrawn).sort((a, b) => a.n - b.n);
    const end = (row, side) => isLog ? row[measure] * Math.exp(side * 1.96 * row[measure + '_mcse'] / row[measure])
      : Math.max(measure === 'bias' ? -Infinity : 0, row[measure] + side * 1.96 * row[measure + '_mcse']);
    series.push(
      line(name, points.map(row => ({ value: [row.n, row[measure]], itemStyle: { opacity: row.barred ? 0.3 : 1 } })), colour,
        { symbol, symbolSize: 7, symbolOffset: [shift, 0], lineStyle: { width: 1.6, type: dash } }),
      segments(name, points.map(row => [row.n, end(row, -1), row.n, end(row, 1)]), colour, shift));
  }
  series.push({ type: 'line', data: [], ...guide });
  const sizes = distinct(rows.map(row => row.n)).sort((a, b) => a - b);
  const sizeName = rows[0].n_stress ? 'size n of the strength sample' : 'sample size n';
  const xAxis = sizes.at(-1) > 30 * sizes[0] ? axis(sizeName, { type: 'log' })
    : axis(sizeName, { boundaryGap: ['4%', '4%'], minInterval: 1 });
  const unstable = rows.filter(row => row[measure + '_unstable']).length;
  const remarks = (unstable ? ` ${unstable} unstable value${unstable > 1 ? 's are' : ' is'} left out.` : '')
    + (rows.some(row => row.barred) ? ' A pale point rests on under 95% of the replicates.' : '');
  const yAxis = axis(title.endsWith('MSE') ? title : title.toLowerCase(), isLog ? { type: 'log', minorSplitLine: { show: true } } : range);
  figure(title, `${caption} Bars are 95% Monte Carlo intervals.${remarks}`, { xAxis, yAxis, series, legend: true });
}

// Each sample's reliability and hazard. The data hold two rows for each law: its reliabilities, and its hazards.
function againstTime(shown, look) {
  const sized = narrow(shown.filter(row => data.curves[row.cell]), 'curves', 'Curves at n', sizeOf);
  const typical = estimates.some(row => row.median_ae !== null) ? 'median' : 'mean';
  (sized.length ? data.curves[sized[0].cell] : []).forEach(({ name, start, times, truth }, sample) => {
    ['Reliability', 'Hazard'].forEach((title, kind) => {
      const points = law => [...kind === 0 && law === truth ? [[start, 1]] : [], ...times.map((time, i) => [time, law[kind][i]])];
      const series = sized.flatMap(row => data.curves[row.cell][sample].methods.filter(([method]) => method === row.method)
        .map(([, law]) => line(look(row).name, points(law), look(row).colour, { symbol: look(row).symbol, showSymbol: false, smooth: 0.3, lineStyle: { width: 1.4, type: look(row).dash } })));
      const missing = series.length < sized.length ? ' A method that fits another model, or whose estimates are unstable or missing, has no curve.' : '';
      figure(title + (name ? ` of ${name}` : ''), `The true curve, and those at each method’s ${typical} estimates for n = ${sizeOf(sized[0])}.${missing}`, {
        xAxis: axis('time', { min: Math.min(0, start), max: times.at(-1), axisLabel: { formatter: tick, showMaxLabel: false, hideOverlap: true } }),
        yAxis: axis(title.toLowerCase(), { min: 0, max: kind === 0 ? 1 : null }),
        series: [line('true', points(truth), '#bbb', { smooth: 0.3, lineStyle: { width: 6 } }), ...series],
      });
    });
  });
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
