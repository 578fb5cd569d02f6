// The figures of a fit. A curve's rows are [time, reliability, lower end of the band, upper end].

// The figures are drawn for one sample at a time: the only one, or the strength and then the stress.
let sample, system, causeCurves, lastTime;
const titled = title => sample.name ? `${title} of ${sample.name}` : title;
const causeName = cause => cause ? `cause ${cause}` + (sample.causes[cause - 1] === String(cause) ? '' : `: ${sample.causes[cause - 1]}`) : '';
const causeColour = cause => COLOURS[Math.max(0, cause - 1) % COLOURS.length];
const timeAxis = () => axis('time', { min: 0, max: lastTime, axisLabel: { formatter: tick, showMaxLabel: false, hideOverlap: true } });
const reliabilityAxis = () => axis('reliability', { min: extent => extent.min > 0.8 ? Math.floor(extent.min * 100) / 100 : 0, max: 1 });
const outlineOf = curve => [...curve.map(row => [row[0], row[2]]), ...curve.map(row => [row[0], row[3]]).reverse()].filter(point => point[1] !== null);

function addFigures() {
  for (sample of data.samples) {
    [system, ...causeCurves] = sample.reliabilities;
    lastTime = system.at(-1)[0];
    memberships();
    reliability();
    probabilityPlot();
    if (causeCurves.length) causes();
  }
  Object.entries(data.densities).forEach(posterior);
  const cuts = rowsOf(data.intervals).filter(row => row.interval.includes('cut'));
  groupBy(cuts, row => row.target + (row.k === null ? '' : ` with K = ${row.k}`)).forEach(characterising);
}

function memberships() {
  const series = sample.memberships.flatMap(([lower, coreLower, coreUpper, upper, , cause]) => {
    const censored = upper === null;
    const outline = [[lower, 0], [coreLower, 1], ...censored ? [[lastTime, 1]] : [[coreUpper, 1], [upper, 0]]];
    const name = censored ? 'right-censored' : causeName(cause) || 'failed';
    const colour = censored ? COLOURS[7] : causeColour(cause);
    const edge = line(name, outline, colour, { silent: true, lineStyle: { width: 1, type: censored ? 'dashed' : 'solid' } });
    return censored ? [edge] : [edge, area(name, outline, colour, 0.08)];
  });
  const shown = sample.memberships.length < sample.rows ? `${sample.memberships.length} evenly spaced ones of the ${sample.rows} distinct observations` : 'each distinct observation';
  figure(titled('Observations'), `The membership function of ${shown}.`, { xAxis: timeAxis(), yAxis: axis('membership', { min: 0, max: 1 }), series });
}

function reliability() {
  const steps = [...sample.start, ...sample.steps.flatMap(([time, before, after]) => [[time, before], [time, after]])];
  const [[firstEntry]] = sample.start;
  const [endTime, endValue] = steps.at(-1);
  const lateEntry = (sample.lastEntry > 0 ? ' It allows for late entry.' : '')
    + (firstEntry > 0 ? ` No unit was watched before ${tick(firstEntry)}, so it starts from the fitted curve there.` : '')
    + (endValue < 1e-6 && endTime < sample.lastEntry ? ` It reaches 0 at ${tick(endTime)} because no other unit was then under watch, and says nothing of later ages.` : '');
  figure(titled('Reliability'), 'The fitted curve over the non-parametric maximum of the fuzzy likelihood.' + lateEntry, {
    xAxis: timeAxis(), yAxis: reliabilityAxis(),
    series: [
      line(sample.family, [[0, 1], ...system.map(row => row.slice(0, 2))], COLOURS[0]),
      ...data.band ? [area(data.band, outlineOf(system), COLOURS[5], 0.3)] : [],
      line('non-parametric', [...steps, [lastTime, steps.at(-1)[1]]], '#000', { lineStyle: { width: 1.2 } }),
    ],
  });
}

// Weibull paper: ln(-ln R) against ln t, with the axis labelled in per cent failed.
function probabilityPlot() {
  const paper = reliability => reliability > 0 && reliability < 1 ? Math.log(-Math.log(reliability)) : null;
  const points = sample.steps.map(([time, before, after]) => [time, paper((before + after) / 2)]).filter(([time, y]) => time > 0 && y !== null);
  if (!points.length) return;
  const [first, last] = [points[0][0] / 1.2, points.at(-1)[0] * 1.2];
  const [low, high] = [points[0][1] - 0.7, points.at(-1)[1] + 0.5];
  const onPaper = rows => rows.map(([time, value]) => [Math.log(time), Math.max(low - 9, Math.min(high + 9, paper(value) ?? (value > 0.5 ? -99 : 99)))]);
  const rule = (key, position, text) => ({ [key]: position, label: { formatter: text, position: 'start', color: '#333' } });
  const shares = [1e-5, 1e-4, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 0.8, 0.95, 0.999].filter(share => paper(1 - share) > low && paper(1 - share) < high);
  const rules = [...shares.map(share => rule('yAxis', paper(1 - share), tick(100 * share))), ...roundTimes(first, last).map(time => rule('xAxis', Math.log(time), tick(time)))];
  const bare = { axisLabel: { show: false }, axisTick: { show: false }, splitLine: { show: false } };
  figure(titled('Probability plot'), 'The same on Weibull paper, where a Weibull law is a straight line.', {
    tooltip: { show: false },
    xAxis: axis('time', { ...bare, min: Math.log(first), max: Math.log(last) }), yAxis: axis('per cent failed', { ...bare, min: low, max: high }),
    series: [
      line(sample.family, onPaper(system), COLOURS[0], { markLine: { silent: true, symbol: 'none', precision: 9, lineStyle: { color: '#ddd', type: 'solid' }, data: rules } }),
      ...data.band ? [area(data.band, onPaper(outlineOf(system)), COLOURS[5], 0.3)] : [],
      { name: 'non-parametric', type: 'scatter', color: '#000', symbolSize: 6, z: 9, data: points.map(([time, y]) => [Math.log(time), y]) },
    ],
  });
}

function roundTimes(first, last) {
  if (last < 4 * first) {
    const step = 10 ** Math.floor(Math.log10(last - first)) / ((last - first) / 10 ** Math.floor(Math.log10(last - first)) < 3 ? 2 : 1);
    return Array.from({ length: 12 }, (_, i) => (Math.ceil(first / step) + i) * step).filter(time => time < last);
  }
  const decades = Array.from({ length: Math.ceil(Math.log10(last / first)) + 2 }, (_, i) => 10 ** (Math.floor(Math.log10(first)) + i));
  return decades.flatMap(decade => (decades.length > 5 ? [1] : [1, 2, 5]).map(digit => digit * decade)).filter(time => time > first && time < last);
}

function causes() {
  const series = causeCurves.flatMap((curve, i) => [
    line(causeName(i + 1), [[0, 1], ...curve.map(row => row.slice(0, 2))], causeColour(i + 1), { lineStyle: { width: 2, type: DASHES[i % DASHES.length] } }),
    area(causeName(i + 1), outlineOf(curve), causeColour(i + 1), 0.15),
  ]);
  series.push(line('system', [[0, 1], ...system.map(row => row.slice(0, 2))], '#000'));
  figure('Causes', `The reliability against each cause alone, with its ${data.band}.`, { xAxis: timeAxis(), yAxis: reliabilityAxis(), series });
}

function posterior([name, density]) {
  figure(`Posterior of ${name}`, 'Its marginal density.', {
    xAxis: axis(name), yAxis: axis('density', { min: 0 }),
    series: [line(name, density, COLOURS[0], { areaStyle: { opacity: 0.15 } })],
  });
}

function characterising(rows, name) {
  const series = [...groupBy(rows, row => row.interval)].map(([kind, cuts], i) => {
    cuts.sort((a, b) => a.level - b.level);
    const outline = [...cuts.map(cut => [cut.lower, cut.level]), ...cuts.map(cut => [cut.upper, cut.level]).reverse()].filter(point => point[0] !== null);
    return line(kind, outline, COLOURS[i], { symbol: SYMBOLS[i], symbolSize: 5, lineStyle: { width: 2, type: DASHES[i] } });
  });
  const unbounded = rows.some(row => row.lower === null || row.upper === null) ? ' Unbounded ends are not drawn.' : '';
  figure(`Fuzzy estimate of ${name}`, 'Its characterising function, from the cuts.' + unbounded, { xAxis: axis(name), yAxis: axis('level', { min: 0, max: 1 }), series });
}
