// A chart of two series over time, in UTC.

import { utc } from './marks.js';
import uPlot from './uPlot.esm.js';

/** `labels` name the series. With `fraction` it runs from 0 to 1, and otherwise over whole numbers. `more` are further options of uPlot. */
export function timeChart(element, height, labels, fraction, more = {}) {
  const colour = name => getComputedStyle(element).getPropertyValue(name);
  const axis = { stroke: () => colour('--muted'), grid: { stroke: () => colour('--line'), width: 1 }, ticks: { show: false } };
  const chart = new uPlot({
    width: element.clientWidth,
    height,
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    cursor: { drag: { x: false }, y: false },
    legend: { live: false },
    scales: { y: { range: (unused, least, most) => [0, fraction ? 1 : Math.max(2, Math.ceil((most ?? 0) * 1.1))] } },
    axes: [
      { ...axis, size: 28, space: 70, values: (unused, ticks) => ticks.map(tick => utc(tick * 1000).slice(...(tick % 86_400 ? [11, 16] : [5, 10]))) },
      { ...axis, size: 44, ...(!fraction && { incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap(step => [step, 2 * step, 5 * step]) }) },
    ],
    series: [{}, ...labels.map((label, second) => ({
      label,
      stroke: () => colour(second ? '--up' : '--accent'),
      width: 2,
      dash: second ? [6, 4] : undefined,
      points: { show: true, size: second ? 4 : 6 },
    }))],
    ...more,
  }, [[], [], []], element);
  const resizing = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height }));
  resizing.observe(element);
  return {
    setData: data => chart.setData(data),
    destroy() {
      resizing.disconnect();
      chart.destroy();
    },
  };
}
