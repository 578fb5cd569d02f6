'use strict';
// What both reports share: the data, selectors and figures. Users' text only ever enters the page as textContent.

const data = JSON.parse(document.getElementById('data').textContent);

// Okabe and Ito's palette, which colour-blind readers can tell apart; symbols and dashes repeat the distinction.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#888888'];
const SYMBOLS = ['circle', 'triangle', 'rect', 'diamond', 'emptyCircle', 'emptyTriangle', 'emptyRect', 'emptyDiamond'];
const DASHES = ['solid', 'dashed', 'dotted', [10, 3, 2, 3], [14, 4], [8, 3, 2, 3, 2, 3]];

function rowsOf(columns) {
  const rows = [];
  for (const [name, { values, levels }] of Object.entries(columns ?? {})) {
    values.forEach((value, i) => { (rows[i] ??= {})[name] = levels.length && value !== null ? levels[value] : value; });
  }
  return rows;
}

const distinct = values => [...new Set(values)];
const brief = value => value === null ? '' : String(Number(value.toPrecision(4)));
const tick = value => value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6)
  ? Number(value.toPrecision(6)).toExponential() : String(Number(value.toPrecision(8)));

function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}

function element(parent, tag, text = '') {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

// Offers a choice, hidden when there is none to make, and returns what is chosen. A change draws the page again.
function choose(id, label, options) {
  let select = document.getElementById(id);
  if (!select) {
    select = element(element(document.getElementById('selectors'), 'label', label), 'select');
    select.id = id;
    select.onchange = redraw;
  }
  const chosen = options.includes(select.value) ? select.value : options[0];
  select.replaceChildren();
  for (const option of options) element(select, 'option', option).value = option;
  select.value = chosen;
  select.parentNode.hidden = options.length < 2;
  return chosen;
}

function axis(name, options = {}) {
  return {
    type: 'value', name, nameLocation: 'middle', nameGap: 28, scale: true,
    axisLine: { show: true, onZero: false, lineStyle: { color: '#333' } }, axisTick: { show: true },
    axisLabel: { formatter: tick, hideOverlap: true }, splitLine: { lineStyle: { color: '#eee' } }, ...options,
  };
}

function line(name, points, colour, options = {}) {
  return { name, type: 'line', data: points, color: colour, symbol: 'none', lineStyle: { width: 2 }, ...options };
}

// A filled shape, such as a band or a membership function.
function area(name, outline, colour, opacity) {
  return {
    name, type: 'custom', color: colour, clip: true, silent: true, data: outline, z: 1,
    renderItem: (item, api) => item.dataIndexInside > 0 ? null
      : { type: 'polygon', shape: { points: outline.map(api.coord) }, style: { fill: colour, opacity } },
  };
}

// Line segments, each [x1, y1, x2, y2]. They count toward the range of the axes.
function segments(name, ends, colour, shift = 0) {
  return {
    name, type: 'custom', color: colour, clip: true, silent: true, data: ends, encode: { x: [0, 2], y: [1, 3] },
    renderItem: (item, api) => {
      const [x1, y1] = api.coord([api.value(0), api.value(1)]);
      const [x2, y2] = api.coord([api.value(2), api.value(3)]);
      return { type: 'line', shape: { x1: x1 + shift, y1, x2: x2 + shift, y2 }, style: { stroke: colour, lineWidth: 1.2 } };
    },
  };
}

let charts = [];

function figure(title, caption, option, wide = false, height = null) {
  const frame = element(document.getElementById('figures'), 'figure');
  frame.className = wide ? 'wide' : '';
  const box = element(frame, 'div');
  box.className = 'chart';
  if (height) box.style.height = height + 'px';
  const words = element(frame, 'figcaption');
  element(words, 'button', 'SVG').onclick = () => download(box, title);
  element(words, 'b', title + '. ');
  element(words, 'span', caption);
  charts.push({ box, option });
}

// How many lines a legend takes, whose entries wrap as words do.
function linesOfLegend(names, width) {
  let [lines, used] = [1, 0];
  for (const name of names) {
    const own = 6.6 * name.length + 40;
    [lines, used] = used > 0 && used + own > width ? [lines + 1, own] : [lines, used + own];
  }
  return lines;
}

// A single series gets a legend only if the option asks for one.
function draw({ box, option }) {
  const names = distinct(option.series.map(series => series.name).filter(Boolean));
  const legendLines = names.length < (option.legend ? 1 : 2) ? 0 : linesOfLegend(names, box.clientWidth);
  echarts.init(box, null, { renderer: 'svg' }).setOption({
    animation: false, backgroundColor: '#fff', textStyle: { fontFamily: 'Helvetica, Arial, sans-serif', color: '#222' },
    tooltip: { renderMode: 'richText', confine: true, valueFormatter: value => typeof value === 'number' ? brief(value) : value },
    grid: { left: 72, right: 22, top: 16 + 24 * legendLines, bottom: 48 },
    ...option, legend: { show: legendLines > 0, data: names, top: 2 }, yAxis: { ...option.yAxis, nameGap: 54 },
  });
}

function download(box, title) {
  const text = new XMLSerializer().serializeToString(box.querySelector('svg'));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  link.download = title.toLowerCase().replace(/[^a-z0-9]+/g, '-') + '.svg';
  link.click();
}

// Each page defines addFigures. Charts are drawn once all the frames are in place and have their widths.
function redraw() {
  const figures = document.getElementById('figures');
  figures.style.minHeight = figures.offsetHeight + 'px';
  charts.forEach(({ box }) => echarts.dispose(box));
  charts = [];
  figures.replaceChildren();
  addFigures();
  charts.forEach(draw);
  figures.style.minHeight = '';
}

addEventListener('DOMContentLoaded', redraw);
addEventListener('resize', () => charts.forEach(({ box }) => echarts.getInstanceByDom(box).resize()));
