// The summary, the list and its filters. Only the rows in sight exist as elements.

const rowHeight = 56; // as in the style sheet
const maxListHeight = 15e6; // pixels: browsers lay out nothing much taller
const byId = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString('en');
const countOf = (n, one, many = one + 's') => `${number(n)} ${n === 1 ? one : many}`;

function element(name, className, ...children) {
  const e = document.createElement(name);
  e.className = className;
  e.append(...children); // strings become text, never markup
  return e;
}

function readRecords() {
  const report = { findings: [], advice: new Map() };
  let drawing;
  for (const line of byId('records').textContent.split('\n').filter(Boolean)) {
    const record = JSON.parse(line);
    if ('shape' in record) drawing = record;
    else if (record.rule) report.findings.push(Object.assign(record, { drawing: record.drawn && drawing }));
    else if (record.explains) report.advice.set(record.explains, record);
    else Object.assign(report, record);
  }
  byId('records').remove();
  return report;
}

const { findings, advice, summary, unseen } = readRecords();
const viewer = new Viewer(byId('canvas'));
const list = byId('list');
let shown = findings, chosen, onlyRule = null;

function showSummary() {
  const { errors, warnings, files, features, geometries, unreadable } = summary;
  byId('totals').replaceChildren(
    element('span', errors ? 'error' : 'good', countOf(errors, 'error')),
    element('span', warnings ? 'warning' : 'good', countOf(warnings, 'warning')),
    unreadable ? element('span', 'error', `${countOf(unreadable, 'file')} could not be read`) : '');
  byId('read').textContent = [countOf(files, 'file'), features && countOf(features, 'feature'), countOf(geometries, 'geometry', 'geometries')]
    .filter(Boolean).join(' · ');
  document.title = `Cornu: ${countOf(errors, 'error')}, ${countOf(warnings, 'warning')}`;
}

function showRules() {
  const counts = new Map();
  for (const { rule, severity } of findings) {
    const key = `${severity} ${rule}`;
    counts.set(key, { rule, severity, n: (counts.get(key)?.n || 0) + 1 });
  }
  const rows = [...counts.values()].sort((a, b) => a.severity.localeCompare(b.severity) || b.n - a.n);
  const most = Math.max(...rows.map((row) => row.n));
  for (const row of rows) {
    const bar = element('i', '');
    bar.style.width = `${100 * row.n / most}%`;
    const button = element('button', row.severity, element('span', '', row.rule), bar, element('b', '', number(row.n)));
    button.title = `${countOf(row.n, row.severity)}: show only these`;
    button.onclick = () => {
      onlyRule = onlyRule === row ? null : row;
      for (const other of byId('rules').children) other.ariaPressed = other === button && onlyRule !== null;
      filter();
    };
    byId('rules').append(button);
  }
}

function filter() {
  const words = byId('search').value.toLowerCase().split(/\s+/).filter(Boolean), severity = byId('severity').value;
  const text = (f) => f.text ??= `${f.file}:${f.line} ${f.feature} ${f.geometry} ${f.rule} ${f.message}`.toLowerCase();
  shown = findings.filter((f) => (!onlyRule || f.rule === onlyRule.rule && f.severity === onlyRule.severity) &&
    (!severity || f.severity === severity) && words.every((word) => text(f).includes(word)));
  byId('shown').value = number(shown.length);
  byId('rows').style.height = `${Math.min(shown.length * rowHeight, maxListHeight)}px`;
  choose(shown.includes(chosen) ? chosen : shown[0]);
}

// stretch is how many pixels of rows go by for one that is scrolled.
const stretch = () => Math.max((shown.length * rowHeight - list.clientHeight) / (maxListHeight - list.clientHeight), 1);

function showRows() {
  const top = list.scrollTop * stretch(), first = Math.floor(top / rowHeight);
  byId('rows').replaceChildren(...shown.slice(first, first + list.clientHeight / rowHeight + 2).map((f, i) => {
    const row = element('div', 'row', element('b', f.severity, f.rule),
      element('small', '', element('bdi', '', `${f.file.split(/[/\\]/).pop()}:${f.line}`)),
      element('span', '', f.feature ? `${f.feature}: ` : '', f.message));
    Object.assign(row, { role: 'option', ariaSelected: f === chosen, onclick: () => choose(f) });
    row.style.top = `${(first + i) * rowHeight - top + list.scrollTop}px`;
    return row;
  }));
}

function choose(finding) {
  const changed = finding !== chosen, top = shown.indexOf(finding) * rowHeight;
  chosen = finding;
  list.scrollTop = Math.min(top, Math.max(list.scrollTop * stretch(), top + rowHeight - list.clientHeight)) / stretch();
  showRows();
  byId('detail').hidden = !finding;
  byId('nothing').hidden = !!finding;
  byId('nothing').textContent = findings.length ? 'No finding matches the filter.' : 'No faults were found in what was read.';
  if (finding && changed) showDetail(finding);
}

function showDetail(f) {
  Object.assign(byId('level'), { textContent: f.severity, className: f.severity });
  byId('rule').textContent = f.rule;
  byId('message').textContent = f.message;
  const facts = { in: `${f.file}:${f.line}`, feature: f.feature, geometry: f.geometry, at: f.at?.join(' ') };
  byId('facts').replaceChildren(...Object.entries(facts).filter(([, value]) => value)
    .map(([name, value]) => element('div', '', element('dt', '', name), element('dd', '', value))));
  for (const part of ['meaning', 'fix']) {
    byId(part).replaceChildren(...(advice.get(f.rule)?.[part] || '').split('`').map((text, i) => i % 2 ? element('code', '', text) : text));
  }
  byId('canvas').hidden = false; // it needs its size to fit the drawing
  byId('canvas').hidden = byId('tools').hidden = !viewer.show(f);
  showTools();
}

function showTools() {
  if (!viewer.scene) {
    byId('hint').textContent = unseen ? 'No drawing: the geometry could not be built, or the page had no more room.' : 'There is no geometry to draw.';
    return;
  }
  byId('closer').disabled = !viewer.scene.at;
  Object.assign(byId('turn'), { hidden: !viewer.scene.shape.heights, ariaPressed: viewer.spatial });
  byId('hint').textContent = (viewer.omitted ? `${number(viewer.omitted)} faces far from the fault are left out · ` : '') +
    (viewer.spatial ? 'Drag to turn · Shift-drag to move' : 'Drag to move') + ' · Scroll to zoom';
}

byId('whole').onclick = () => viewer.fly(viewer.whole());
byId('closer').onclick = () => viewer.fly(viewer.closeUp());
byId('turn').onclick = () => { viewer.setSpatial(!viewer.spatial); showTools(); };
byId('search').oninput = byId('severity').onchange = filter;
list.onscroll = showRows;
new ResizeObserver(showRows).observe(list);
addEventListener('keydown', (e) => {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[e.key];
  if (!step || e.target.tagName === 'SELECT') return;
  e.preventDefault();
  choose(shown[Math.max(0, Math.min(shown.indexOf(chosen) + step, shown.length - 1))]);
});

showSummary();
showRules();
filter();
if (findings[location.hash.slice(1) - 1]) choose(findings[location.hash.slice(1) - 1]); // report.html#7 opens the seventh
