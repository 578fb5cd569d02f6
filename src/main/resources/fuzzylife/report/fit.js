// The figures of a fit. A curve's rows are [time, value, lower end of the band, upper end]. A step of the non-parametric
// estimate is [last time, reliability before, reliability after, first time].

// The figures are drawn for the fit of one group and one sample at a time: the only one, or the strength and then the stress.
let fit, sample, system, causeCurves, lastTime;
const titled = title => title + (sample.name ? ` of ${sample.name}` : '') + (fit.name ? ` ${data.by === 'estimator' ? 'by' : 'in'} ${fit.name}` : '');
const causeName = cause => cause ? `cause ${cause}` + (sample.causes[cause - 1] === String(cause) ? '' : `: ${sample.causes[cause - 1]}`) : '';
const causeColour = cause => COLOURS[Math.max(0, cause - 1) % COLOURS.length];
const timeAxis = () => axis('time', { min: 0, max: lastTime, axisLabel: { formatter: tick, showMaxLabel: false, hideOverlap: true } });
const reliabilityAxis = () => axis('reliability', { min: extent => extent.min > 0.8 ? Math.floor(extent.min * 100) / 100 : 0, max: 1 });
const outlineOf = curve => [...curve.map(row => [row[0], row[2]]), ...curve.map(row => [row[0], row[3]]).reverse()].filter(point => point[1] !== null);

const staircase = ({ start, steps }) => [...start, ...steps.flatMap(([time, before, after, from]) => [[from, before], [time, after]])];
const valuesOf = curve => curve.map(row => row.slice(0, 2));

function addFigures() {
  if (data.groups[0].name) data.groups[0].samples.forEach((_, index) => groups(index));
  const chosen = choose('group', data.by === 'estimator' ? 'Estimator' : 'Group', data.groups.map(group => group.name));
  fit = data.groups.find(group => group.name === chosen);
  for (sample of fit.samples) {
    [system, ...causeCurves] = sample.reliabilities;
    lastTime = system.at(-1)[0];
    memberships();
    if (fit.hasEstimate || sample.steps.length) reliability();
    probabilityPlot();
    if (fit.hasEstimate) {
      shares();
      density();
      hazard();
    }
    if (causeCurves.length) causes();
  }
  Object.entries(fit.densities).forEach(posterior);
  const cuts = rowsOf(fit.intervals).filter(row => row.interval.includes('cut'));
  groupBy(cuts, row => row.target + (row.k === null ? '' : ` with K = ${row.k}`)).forEach(characterising);
}

// Beyond this many groups a legend would fill the figure.
const MOST_GROUPS_NAMED = 24;

function groups(index) {
  const samples = data.groups.map(group => group.samples[index]);
  const ends = samples.map(each => each.reliabilities[0].at(-1)[0]);
  lastTime = Math.max(...ends);
  // Lives of very different lengths can only be seen together on a logarithmic axis.
  const spread = lastTime > 8 * Math.min(...ends);
  const firstTime = Math.min(...samples.map(each => each.reliabilities[0][0][0]));
  const visible = points => spread ? points.map(([time, value]) => [Math.max(time, firstTime), value]) : points;
  const series = samples.flatMap((each, i) => {
    const [name, colour] = [data.groups[i].name, COLOURS[i % COLOURS.length]];
    return [
      line(name, visible([[0, 1], ...valuesOf(each.reliabilities[0])]), colour, { lineStyle: { width: 2, type: DASHES[Math.floor(i / COLOURS.length) % DASHES.length] } }),
      ...data.by !== 'estimator' ? [line(name, visible(staircase(each)), colour, { lineStyle: { width: 1, opacity: 0.7 } })]
        : i === samples.length - 1 ? [line('data', visible(staircase(each)), '#777', { lineStyle: { width: 1 } })] : [],
    ];
  });
  const many = samples.length > MOST_GROUPS_NAMED;
  figure(`Reliability by ${data.by}` + (samples[0].name ? ` of ${samples[0].name}` : ''), 'Each fitted curve over the non-parametric estimate.', {
    xAxis: spread ? axis('time', { type: 'log', min: firstTime, max: lastTime, axisLabel: { formatter: brief, showMinLabel: false, showMaxLabel: false } }) : timeAxis(),
    yAxis: reliabilityAxis(),
    series: many ? series.map(({ name, ...rest }) => rest) : series,
  }, true);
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
  const steps = staircase(sample);
  const [[firstEntry]] = sample.start;
  const [endTime, endValue] = steps.at(-1);
  const lateEntry = (sample.lastEntry > 0 ? ' It allows for late entry.' : '')
    + (firstEntry > 0 ? ` No unit was watched before ${tick(firstEntry)}, so it starts from the fitted curve there.` : '')
    + (endValue < 1e-6 && endTime < sample.lastEntry ? ` It reaches 0 at ${tick(endTime)} because no other unit was then under watch, and says nothing of later ages.` : '');
  figure(titled('Reliability'), 'The fitted curve over the non-parametric maximum of the fuzzy likelihood.' + lateEntry, {
    xAxis: timeAxis(), yAxis: reliabilityAxis(),
    series: [
      line(sample.family, [[0, 1], ...valuesOf(system)], COLOURS[0]),
      ...fit.band ? [area(fit.band, outlineOf(system), COLOURS[5], 0.3)] : [],
      line('non-parametric', [...steps, [lastTime, steps.at(-1)[1]]], '#000', { lineStyle: { width: 1.2 } }),
    ],
  });
}

// Weibull paper: ln(-ln R) against ln t, with the axis labelled in per cent failed.
function probabilityPlot() {
  const paper = reliability => reliability > 0 && reliability < 1 ? Math.log(-Math.log(reliability)) : null;
  const points = sample.steps.map(([time, before, after, from]) => [time, paper(from < time ? after : (before + after) / 2)]).filter(([time, y]) => time > 0 && y !== null);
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
      ...fit.band ? [area(fit.band, onPaper(outlineOf(system)), COLOURS[5], 0.3)] : [],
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

function shares() {
  const series = sample.shares.map(({ family, points }, i) => (
    { name: family, type: 'scatter', color: COLOURS[i], symbol: SYMBOLS[i], symbolSize: points.length > 100 ? 3 : 7, z: 9 - i, data: points }));
  const unit = { min: 0, max: 1 };
  figure(titled('P-P plot'), `The share failed at each step of the non-parametric estimate, under ${series.length > 1 ? 'the best families by AIC' : 'the fitted law'}. A perfect fit lies on the diagonal.`, {
    xAxis: axis('non-parametric', unit), yAxis: axis('fitted', unit),
    series: [...series, line(undefined, [[0, 0], [1, 1]], '#000', { silent: true, lineStyle: { width: 1 } })],
  });
}

// The mass of the non-parametric estimate in bins: its own classes if it has a few, and else Sturges's equal ones.
function histogram() {
  const { steps } = sample;
  const [[first]] = sample.start;
  const last = steps.at(-1)[0];
  const count = Math.ceil(Math.log2(steps.length)) + 1;
  const inClasses = steps.length <= 30 && steps.every(([time, , , from], i) => from < time && (i === 0 || from <= steps[i - 1][0] * (1 + 1e-6) || time - from > 0.02 * last));
  const bins = inClasses ? steps.map(([time, , , from]) => [from, time]) : Array.from({ length: count }, (_, i) => [i, i + 1].map(j => first + (last - first) * j / count));
  const failedBy = end => steps.reduce((sum, [time, before, after, from]) => sum + (before - after) * (end >= time * (1 - 1e-9) ? 1 : end > from ? (end - from) / (time - from) : 0), 0);
  return bins.filter(([from, to]) => from < to).flatMap(([from, to], i) => {
    const height = (failedBy(to) - (i ? failedBy(from) : 0)) / (to - from);
    return [[from, 0], [from, height], [to, height], [to, 0]];
  });
}

// A curve may be infinite at 0, so the axis follows its later part.
function ceilingOf(curve, others) {
  const heights = curve.filter(([time]) => time >= lastTime / 40).map(row => row[1]);
  return { min: 0, max: Number((1.25 * Math.max(...heights, ...others)).toPrecision(2)) || null, axisLabel: { formatter: tick, showMaxLabel: false } };
}

function density() {
  const bars = sample.steps.length ? histogram() : [];
  figure(titled('Density'), 'The fitted density over a histogram of the non-parametric estimate.', {
    xAxis: timeAxis(), yAxis: axis('density', ceilingOf(sample.density, bars.map(point => point[1]))),
    series: [line(sample.family, valuesOf(sample.density), COLOURS[0]), line('non-parametric', bars, COLOURS[7], { z: 1, lineStyle: { width: 1 }, areaStyle: { opacity: 0.2 } })],
  });
}

function hazard() {
  const ceiling = ceilingOf(sample.hazard, sample.hazard.filter(([time]) => time > 0.1 * lastTime && time < 0.6 * lastTime).map(row => row[3]));
  const within = outlineOf(sample.hazard).map(([time, value]) => [time, Math.min(value, 2 * ceiling.max)]);
  figure(titled('Hazard'), 'The fitted rate of failure among the units that are still working.', {
    xAxis: timeAxis(), yAxis: axis('hazard', ceiling),
    series: [line(sample.family, valuesOf(sample.hazard), COLOURS[0]), ...fit.band ? [area(fit.band, within, COLOURS[5], 0.3)] : []],
  });
}

function causes() {
  const series = causeCurves.flatMap((curve, i) => [
    line(causeName(i + 1), [[0, 1], ...valuesOf(curve)], causeColour(i + 1), { lineStyle: { width: 2, type: DASHES[i % DASHES.length] } }),
    area(causeName(i + 1), outlineOf(curve), causeColour(i + 1), 0.15),
  ]);
  series.push(line('system', [[0, 1], ...valuesOf(system)], '#000'));
  figure('Causes', `The reliability against each cause alone, with its ${fit.band}.`, { xAxis: timeAxis(), yAxis: reliabilityAxis(), series });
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
