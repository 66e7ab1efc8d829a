import { LineChart } from 'echarts/charts';
import { GridComponent, LegendComponent, TitleComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { Figures } from '#shared/planning/plan.ts';

use([LineChart, GridComponent, LegendComponent, TitleComponent, SVGRenderer]);

export interface Panel {
  title: string;
  /** A name keeps its colour and mark in every panel. */
  fronts: { name: string; plans: readonly Figures[] }[];
}

const PANEL = { width: 500, height: 380 };
const MARGIN = { left: 84, right: 26, top: 44, bottom: 56 };
const LEGEND_HEIGHT = 50;
const PANELS_IN_A_ROW = 2;
/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#000000', '#56b4e9'];
const MARKS = ['circle', 'triangle', 'rect', 'diamond'];

const cornerOf = (panel: number) => ({
  left: (panel % PANELS_IN_A_ROW) * PANEL.width,
  top: LEGEND_HEIGHT + Math.floor(panel / PANELS_IN_A_ROW) * PANEL.height,
});

function gridOf(panel: number) {
  const { left, top } = cornerOf(panel);
  const width = PANEL.width - MARGIN.left - MARGIN.right;
  return { left: left + MARGIN.left, top: top + MARGIN.top, width, height: PANEL.height - MARGIN.top - MARGIN.bottom };
}

function seriesOf(panels: readonly Panel[], names: string[]) {
  return panels.flatMap(({ fronts }, panel) =>
    fronts.map(({ name, plans }) => ({
      name,
      type: 'line',
      step: 'end',
      xAxisIndex: panel,
      yAxisIndex: panel,
      data: plans.map(({ makespan, profit }) => [makespan, profit]),
      color: COLOURS[names.indexOf(name) % COLOURS.length],
      symbol: MARKS[names.indexOf(name) % MARKS.length],
      symbolSize: plans.length > 100 ? 2 : 6,
      lineStyle: { width: 1 },
    })),
  );
}

/** Fronts as staircases of profit over makespan, in SVG. */
export function plotFronts(panels: readonly Panel[]): string {
  const names = [...new Set(panels.flatMap(({ fronts }) => fronts.map(({ name }) => name)))];
  const axes = (name: string, nameGap: number) =>
    panels.map((_panel, gridIndex) => ({
      gridIndex,
      name,
      nameGap,
      nameLocation: 'middle',
      type: 'value',
      scale: true,
    }));
  const chart = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: Math.min(panels.length, PANELS_IN_A_ROW) * PANEL.width,
    height: cornerOf(panels.length - 1).top + PANEL.height,
  });
  chart.setOption({
    animation: false,
    backgroundColor: '#ffffff',
    legend: { top: 6, data: names, itemGap: 12 },
    title: panels.map(({ title }, panel) => ({
      text: title,
      left: gridOf(panel).left,
      top: cornerOf(panel).top + 10,
      textStyle: { fontSize: 14 },
    })),
    grid: panels.map((_panel, panel) => gridOf(panel)),
    xAxis: axes('Makespan', 30),
    yAxis: axes('Profit', 60),
    series: seriesOf(panels, names),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
